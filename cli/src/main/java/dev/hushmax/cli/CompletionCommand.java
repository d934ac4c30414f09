package dev.hushmax.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = CompletionCommand.NAME,
    description = "Print a completion script for bash or zsh.",
    footer = {"", "To use it: source <(hushmax completion)"})
public final class CompletionCommand implements Runnable {
  static final String NAME = "completion";

  @Spec private CommandSpec command;
  @Mixin private Terminal terminal;

  record Completion(String script) {}

  @Override
  public void run() {
    String script = AutoComplete.bash("hushmax", command.root().commandLine());
    terminal.result(new Completion(script), text -> text.out().print(script));
  }
}
