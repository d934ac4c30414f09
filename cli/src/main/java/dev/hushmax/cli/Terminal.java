package dev.hushmax.cli;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Page;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.json.Json;
import dev.hushmax.client.ConfirmedConsortia;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command's output, for a person or, with {@code --json}, for a script. A mixin. */
public final class Terminal {
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}&&[^\\r\\n]]");
  private static final long PROGRESS_GAP_NANOS = Duration.ofSeconds(2).toNanos();

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--json",
      order = 1000,
      description = "Print one JSON object, and nothing else, on standard output.")
  private boolean json;

  private String lastProgress = "";
  private long lastProgressAt = System.nanoTime();

  public boolean wantsJson() {
    return json;
  }

  public Map<String, String> environment() {
    return Shell.of(command).environment();
  }

  /** What this user has confirmed in earlier commands. */
  public ConfirmedConsortia confirmed() {
    return ConfirmedConsortia.of(environment());
  }

  /** Adds to that. A home that cannot be written, as in a container, stops no command. */
  public void remember(Consumer<ConfirmedConsortia> addition) {
    try {
      addition.accept(confirmed());
    } catch (InputException e) {
      note("Warning: " + e.getMessage());
    }
  }

  public InputStream in() {
    return Shell.of(command).in();
  }

  public PrintWriter out() {
    return command.root().commandLine().getOut();
  }

  private PrintWriter err() {
    return command.root().commandLine().getErr();
  }

  /** Where words for a person go: standard error, if standard output is a script's. */
  public PrintWriter prose() {
    return json ? err() : out();
  }

  /** Prints a command's result in the form that was asked for. */
  public void result(Object value, Consumer<Text> inWords) {
    if (json) {
      printJson(value);
    } else {
      inWords.accept(new Text(out()));
    }
  }

  /** A list's JSON is a page that holds all of it. */
  public <T> void table(List<T> rows, List<String> headings, Function<T, List<?>> cells) {
    result(
        new Page<>(rows, rows.size(), null),
        text -> text.table(headings, rows.stream().<List<?>>map(cells).toList()));
  }

  /** JSON allows characters in strings that a terminal obeys; escaped, they read the same. */
  public void printJson(Object value) {
    out().print(UNPRINTABLE.matcher(Json.pretty(value)).replaceAll(found -> escape(found.group())));
    out().flush();
  }

  private static String escape(String character) {
    return character.chars().mapToObj("\\\\u%04x"::formatted).collect(Collectors.joining());
  }

  /** A line on standard error. */
  public synchronized void note(String line) {
    lastProgressAt = System.nanoTime();
    err().println(Fields.printable(line));
  }

  /** A note that is left out if it says nothing new, or follows another too closely. */
  public synchronized void progress(String line) {
    if (!line.equals(lastProgress) && System.nanoTime() - lastProgressAt >= PROGRESS_GAP_NANOS) {
      lastProgress = line;
      note(line);
    }
  }

  /** Asks on standard error; only "y" or "yes" agrees. */
  public boolean confirm(String question) {
    return ask(question + " [y/N]")
        .orElseThrow(
            () ->
                new InputException(
                    "No one answered, so nothing was done. In a script, give --yes."))
        .matches("(?i)y|yes");
  }

  /** Asks on standard error for one line. Empty if no one is there to answer. */
  public Optional<String> ask(String question) {
    err().print(Fields.printable(question) + " ");
    err().flush();
    try {
      String answer = Shell.of(command).answers().readLine();
      if (answer == null) {
        err().println();
      }
      return Optional.ofNullable(answer).map(String::strip);
    } catch (IOException e) {
      throw new Failure("Cannot read an answer. In a script, give --yes.", e);
    }
  }
}
