package dev.hushmax.system.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.json.Json;
import dev.hushmax.cli.Shell;
import dev.hushmax.lab.internal.Lab;
import dev.hushmax.lab.internal.process.Jvm;
import dev.hushmax.system.support.TestHome;
import dev.hushmax.testing.Checkout;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Runs the {@code hushmax} command, as a process of its own or, for speed, inside this JVM. */
public final class Hushmaxes {
  static final Path EXAMPLES = Checkout.root().resolve("examples");
  static final Path ITEMS = EXAMPLES.resolve("items.csv");

  private Hushmaxes() {}

  public record Ran(int code, String out, String err) {
    public Ran succeeded() {
      assertThat(code).as(out + err).isZero();
      return this;
    }

    /** Fails unless standard output is one JSON object and nothing else. */
    JsonNode json() {
      return Json.STRICT.readTree(succeeded().out());
    }

    <T> T json(Class<T> type) {
      return Json.STRICT.treeToValue(json(), type);
    }

    void refusedFor(String cause) {
      assertThat(err).containsIgnoringCase(cause).doesNotContain("Exception", "\tat ");
      assertThat(code).as(err).isEqualTo(2);
    }
  }

  static Path hospital(String letter) {
    return EXAMPLES.resolve("hospital-" + letter + ".csv");
  }

  public static Ran run(Object... args) {
    return answering("", args);
  }

  static Ran answering(String input, Object... args) {
    return in(TestHome.ENVIRONMENT, input, args);
  }

  static Ran in(Map<String, String> environment, String input, Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    InputStream in = new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8));
    int code =
        new Shell(in, new PrintWriter(out), new PrintWriter(err), environment)
            .run(Lab.commands(), words(args).toArray(String[]::new));
    return new Ran(code, out.toString(), err.toString());
  }

  /** A process whose temporary files and output all lie in {@code folder}. */
  static ProcessBuilder process(Path folder, Object... args) throws IOException {
    Path temporary = Files.createDirectories(folder.resolve("tmp"));
    ProcessBuilder process =
        Jvm.trained(System.err::println)
            .process(
                List.of("-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=" + temporary),
                Lab.class.getName(),
                words(args));
    process
        .environment()
        .keySet()
        .removeIf(name -> name.matches("(?i).*_proxy|HUSHMAX_(?!CACHE).*"));
    process.environment().put("HUSHMAX_CONFIG", folder.resolve("config").toString());
    return process
        .directory(folder.toFile())
        .redirectOutput(folder.resolve("out").toFile())
        .redirectError(folder.resolve("err").toFile());
  }

  static Ran spawn(Path folder, Object... args) throws IOException, InterruptedException {
    Process process = process(folder, args).start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
      return new Ran(
          process.exitValue(),
          Files.readString(folder.resolve("out")),
          Files.readString(folder.resolve("err")));
    } finally {
      process.destroy();
    }
  }

  /** The first argument is a line of words; the others may hold spaces. */
  private static List<String> words(Object... args) {
    return Stream.concat(
            Stream.of(args[0].toString().split(" ")), Stream.of(args).skip(1).map(Object::toString))
        .toList();
  }
}
