package dev.hushmax.tables;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import dev.hushmax.client.file.UnsettledException;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.util.function.UnaryOperator;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Turns whatever stops a reading into an InputException. */
public final class Failures {
  private Failures() {}

  /** Reading that gives something. */
  public interface Work<T> {
    T run() throws IOException;
  }

  /** Reading that gives nothing. */
  public interface Step {
    void run() throws IOException;
  }

  /** A refusal starts with the name, since a command may read several files. */
  public static void in(String name, Step step) {
    try {
      explained(
          () -> {
            step.run();
            return name;
          });
    } catch (InputException e) {
      throw named(name, e, UnaryOperator.identity());
    }
  }

  /** The refusal under a file's name, with {@code spelling} applied to its text and its flag. */
  public static InputException named(
      String name, InputException refusal, UnaryOperator<String> spelling) {
    String message =
        Fields.printable(name) + ": " + spelling.apply(String.valueOf(refusal.getMessage()));
    return refusal instanceof UnsettledException open
        ? new UnsettledException(
            message, spelling.apply(open.flag()), open.attribute(), open.choices())
        : new InputException(message, refusal.getCause());
  }

  static <T> T explained(Work<T> work) {
    try {
      return work.run();
    } catch (IOException e) {
      throw unreadable(e);
    } catch (UncheckedIOException e) {
      throw unreadable(e.getCause());
    } catch (OutOfMemoryError e) {
      // All that the reading held is unreachable by now, so it is safe to go on.
      throw new InputException(
          "it does not fit in memory. Give Java more, as with JAVA_TOOL_OPTIONS=-Xmx4g.", e);
    }
  }

  /** The refusal of bytes that break their own format. */
  public static InputException damaged(@Nullable Throwable cause) {
    return new InputException("it is damaged or cut short. Export or copy it again.", cause);
  }

  private static InputException unreadable(@Nullable IOException cause) {
    if (cause instanceof EOFException || cause instanceof ZipException) {
      return damaged(cause);
    }
    String why =
        cause instanceof AccessDeniedException
            ? "permission is denied"
            : String.valueOf(cause == null ? null : cause.getMessage());
    return new InputException("it cannot be read: " + Fields.printable(why), cause);
  }
}
