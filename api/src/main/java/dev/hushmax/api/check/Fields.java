package dev.hushmax.api.check;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Limits;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks on the fields of wire records. Each returns its value or names the field at fault. */
public final class Fields {
  private static final Pattern ACCOUNT = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._@+-]{0,127}");
  private static final Pattern PART = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");
  private static final int QUOTED_LENGTH = 60;

  private Fields() {}

  public static <T> T required(String field, @Nullable T value) {
    if (value == null) {
      throw InputException.ofField(field, "is required.");
    }
    return value;
  }

  /** An unmodifiable copy of a list that has no null in it. */
  public static <T> List<T> list(String field, @Nullable List<T> values) {
    List<T> present = required(field, values);
    if (present.stream().anyMatch(Objects::isNull)) {
      throw InputException.ofField(field, "must not hold null.");
    }
    return List.copyOf(present);
  }

  public static int within(String field, int value, int least, int most) {
    if (value < least || value > most) {
      throw InputException.ofField(
          field, "must be from " + least + " to " + most + ", but is " + value + ".");
    }
    return value;
  }

  /** One line that is not blank. */
  public static String line(String field, @Nullable String value, int most) {
    String line = text(field, required(field, value), most);
    if (line.isBlank()) {
      throw InputException.ofField(field, "must not be empty.");
    }
    if (line.chars().anyMatch(Character::isISOControl)) {
      throw InputException.ofField(field, "must be one line with no tab: " + quote(line));
    }
    return line;
  }

  /** Text that UTF-8 and PostgreSQL both hold unchanged, so that its digest is stable. */
  public static String text(String field, String value, int most) {
    if (value.length() > most) {
      throw InputException.ofField(
          field, "is longer than " + most + " characters; shorten " + quote(value));
    }
    if (value.codePoints().anyMatch(Fields::isForbidden)) {
      throw InputException.ofField(
          field, "holds a control character or broken Unicode; remove it from " + quote(value));
    }
    return value;
  }

  private static boolean isForbidden(int c) {
    return (Character.isISOControl(c) && c != '\n' && c != '\r' && c != '\t')
        || Character.getType(c) == Character.SURROGATE;
  }

  /** The name of an account or a server. */
  public static String account(String field, @Nullable String name) {
    return matching(field, name, ACCOUNT, "1 to 128 letters, digits or . _ @ + -");
  }

  /** Account names, sorted and without repeats. */
  public static List<String> accounts(String field, @Nullable List<String> names) {
    List<String> present = list(field, names);
    if (present.size() > Limits.MAX_NAMED_ACCOUNTS) {
      throw InputException.ofField(
          field, "may name at most " + Limits.MAX_NAMED_ACCOUNTS + " accounts.");
    }
    return present.stream().map(name -> account(field, name)).distinct().sorted().toList();
  }

  public static String part(@Nullable String part) {
    return matching("part", part, PART, "1 to 64 letters, digits or . _ -");
  }

  private static String matching(String field, @Nullable String value, Pattern form, String rule) {
    String present = required(field, value);
    if (!form.matcher(present).matches()) {
      throw InputException.ofField(
          field,
          "must be " + rule + ", starting with a letter or digit, but is " + quote(present) + ".");
    }
    return present;
  }

  /** A user's text, shortened and safe to put in a message or a log line. */
  public static String quote(String text) {
    String shown = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
    return '"' + printable(shown) + '"';
  }

  /** The text with everything that could move a cursor or start a log line replaced. */
  public static String printable(String text) {
    return Unprintable.CHARACTER.matcher(text).replaceAll("?");
  }

  /** Apart, so that the pattern is compiled only where it is used. */
  private static final class Unprintable {
    static final Pattern CHARACTER = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]");
  }
}
