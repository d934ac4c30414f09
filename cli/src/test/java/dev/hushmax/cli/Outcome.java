package dev.hushmax.cli;

import dev.hushmax.cli.entry.Main;
import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.stream.Stream;

/** What one command line printed, when run in this JVM. */
record Outcome(int code, String out, String err) {
  static Outcome of(Object... args) {
    return reading("", args);
  }

  /** With this on standard input. */
  static Outcome reading(String input, Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        new Shell(
                new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
                new PrintWriter(out),
                new PrintWriter(err),
                Map.of())
            .run(Main.COMMANDS, Stream.of(args).map(Object::toString).toArray(String[]::new));
    return new Outcome(code, out.toString(), err.toString());
  }
}
