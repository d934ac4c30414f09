package dev.hushmax.system.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.json.Json;
import dev.hushmax.cli.Shell;
import dev.hushmax.lab.internal.Lab;
import dev.hushmax.lab.internal.process.Folders;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** How a program ended. */
public record Ran(int exit, String out, String err) {
  private static final int LIMIT_MINUTES = 10;

  public static ProcessBuilder command(Object... words) {
    ProcessBuilder command =
        new ProcessBuilder(new ArrayList<>(Stream.of(words).map(Object::toString).toList()));
    command.environment().putAll(TestHome.ENVIRONMENT);
    return command;
  }

  public static Ran of(Object... words) {
    return of(command(words), "");
  }

  public static Ran of(ProcessBuilder command, String input) {
    Path folder = Folders.temporary();
    try {
      Path out = folder.resolve("out");
      Path err = folder.resolve("err");
      Process process =
          command
              .redirectInput(Files.writeString(folder.resolve("in"), input).toFile())
              .redirectOutput(out.toFile())
              .redirectError(err.toFile())
              .start();
      try {
        assertThat(process.waitFor(LIMIT_MINUTES, TimeUnit.MINUTES))
            .as("%s ends", command.command())
            .isTrue();
        return new Ran(process.exitValue(), Files.readString(out), Files.readString(err));
      } finally {
        process.destroy();
      }
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException("Cannot run " + command.command(), e);
    } finally {
      Folders.delete(folder);
    }
  }

  /** Runs a {@code hushmax} command inside this JVM. */
  public static Ran hushmax(Object... words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit =
        new Shell(
                InputStream.nullInputStream(),
                new PrintWriter(out, true),
                new PrintWriter(err, true),
                TestHome.ENVIRONMENT)
            .run(Lab.commands(), command(words).command().toArray(String[]::new));
    return new Ran(exit, out.toString(), err.toString());
  }

  /** The output of a program that must have succeeded. */
  public String ok() {
    assertThat(exit).as("%s%s", out, err).isZero();
    return out;
  }

  /** The complaint of a program that must have failed. */
  public String failure() {
    assertThat(exit).as("%s", out).isNotZero();
    return err;
  }

  public JsonNode json() {
    return Json.LENIENT.readTree(ok());
  }
}
