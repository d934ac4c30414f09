package dev.hushmax.lab.internal;

import dev.hushmax.cli.Shell;
import dev.hushmax.cli.entry.Main;
import dev.hushmax.lab.internal.bench.BenchCommand;
import dev.hushmax.lab.internal.evaluate.EvaluateCommand;
import java.util.ArrayList;
import java.util.List;

/** The entry point with every command, those that run servers on this machine included. */
public final class Lab {
  private Lab() {}

  public static List<Class<?>> commands() {
    List<Class<?>> commands =
        new ArrayList<>(
            List.of(
                SelectCommand.class, UpCommand.class, BenchCommand.class, EvaluateCommand.class));
    commands.addAll(Main.COMMANDS);
    return commands;
  }

  public static void main(String[] args) {
    // The shell has its own stream to standard output, which no library's chatter may spoil.
    System.setOut(System.err);
    System.exit(Shell.ofProcess().run(commands(), args));
  }
}
