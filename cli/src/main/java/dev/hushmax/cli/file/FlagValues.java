package dev.hushmax.cli.file;

import dev.hushmax.api.InputException;
import dev.hushmax.client.file.ReadOptions;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads the values of file flags. A flag that was not given stays null. */
final class FlagValues {
  private FlagValues() {}

  static @Nullable Character delimiter(String flag, @Nullable String value) {
    if (value == null) {
      return null;
    }
    if (value.length() == 1) {
      return value.charAt(0);
    }
    return switch (value.toLowerCase(Locale.ROOT)) {
      case "comma" -> ',';
      case "semicolon" -> ';';
      case "tab", "\\t" -> '\t';
      case "pipe" -> '|';
      case "space" -> ' ';
      default -> throw wrong(flag, value, "one character, or comma, semicolon, tab, pipe or space");
    };
  }

  static @Nullable Charset encoding(String flag, @Nullable String value) {
    if (value == null) {
      return null;
    }
    try {
      return Charset.forName(value);
    } catch (IllegalArgumentException e) {
      throw wrong(flag, value, "an encoding such as UTF-8, UTF-16LE or windows-1252");
    }
  }

  static <E extends Enum<E>> @Nullable E choice(String flag, @Nullable String value, E[] choices) {
    if (value == null) {
      return null;
    }
    return Arrays.stream(choices)
        .filter(choice -> choice.name().equalsIgnoreCase(value))
        .findFirst()
        .orElseThrow(() -> wrong(flag, value, "one of " + Arrays.toString(choices)));
  }

  static void addFilter(String flag, String filter, ReadOptions.Builder options) {
    int equals = filter.indexOf('=');
    // "a!=b" would otherwise find column "a", as punctuation is ignored, and keep the opposite
    // rows.
    if (equals < 1
        || "!<>~".indexOf(filter.charAt(equals - 1)) >= 0
        || filter.startsWith("==", equals)) {
      throw wrong(
          flag, filter, "COLUMN=VALUE, such as icd_version=10; there is no other comparison");
    }
    options.where(filter.substring(0, equals), filter.substring(equals + 1));
  }

  static void addColumn(String given, ReadOptions.Builder options) {
    int equals = given.indexOf('=');
    if (equals < 1 || equals == given.length() - 1) {
      throw wrong("--column", given, "NAME=COLUMN, such as sex=gender");
    }
    options.column(given.substring(0, equals).strip(), given.substring(equals + 1));
  }

  /** The spelling may be empty, and may hold colons and equals signs. */
  static void addValue(String given, ReadOptions.Builder options) {
    int colon = given.indexOf(':');
    int equals = given.lastIndexOf('=');
    if (colon < 1 || equals < colon || equals == given.length() - 1) {
      throw wrong("--value", given, "NAME:SPELLING=VALUE, such as sex:F=female");
    }
    options.value(
        given.substring(0, colon).strip(),
        given.substring(colon + 1, equals),
        given.substring(equals + 1));
  }

  private static InputException wrong(String flag, String value, String expected) {
    return new InputException(flag + " is \"" + value + "\". Give " + expected + ".");
  }
}
