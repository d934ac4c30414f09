package dev.hushmax.api.check;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Limits;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A code, a prefix ({@code E11*}) or a range ({@code I00..I99}, which takes {@code I99.8} too).
 *
 * <p>Where a range's ends and a code are digits up to the dot, those parts are compared as numbers,
 * so {@code 390..459} does not take {@code 41}. In codes that start with a letter, a dot means
 * nothing to a prefix or a range. Case always matters.
 *
 * @param from the code, the prefix, or the range's first end
 * @param to the range's last end; otherwise as {@code from}
 */
public record CodePattern(Kind kind, String text, String from, String to) {
  /** What a pattern takes. */
  public enum Kind {
    CODE,
    PREFIX,
    RANGE
  }

  private static final int LONGEST = 2 * Limits.MAX_CODE_LENGTH + 2;

  /** {@code field} is named in any complaint. */
  public static CodePattern parse(String field, @Nullable String pattern) {
    String text = Fields.line(field, pattern, LONGEST);
    int dots = text.indexOf("..");
    // Read codes are padded with dots, as in H33.. and 246.., and are no ranges.
    if (dots > 0 && dots + 2 < text.length() && text.charAt(dots + 2) != '.') {
      String from = text.substring(0, dots).strip();
      String to = text.substring(dots + 2).strip();
      if (text.contains("*")
          || to.contains("..")
          || from.isEmpty()
          || to.isEmpty()
          || !isUpTo(from, to, isNumeric(from) && isNumeric(to))) {
        throw InputException.ofField(
            field,
            "has the range %s. Give two codes, the lower first, as in I00..I99."
                .formatted(Fields.quote(text)));
      }
      return new CodePattern(Kind.RANGE, text, from, to);
    }
    String stem = text.endsWith("*") ? text.substring(0, text.length() - 1) : text;
    return new CodePattern(stem.equals(text) ? Kind.CODE : Kind.PREFIX, text, stem, stem);
  }

  /** The texts, once each is known to be a pattern; null if there are none. */
  public static @Nullable List<String> check(String field, @Nullable List<String> patterns) {
    if (patterns == null || patterns.isEmpty()) {
      return null;
    }
    Fields.within("the number of patterns in " + field, patterns.size(), 1, Limits.MAX_PATTERNS);
    long wide = patterns.stream().filter(text -> parse(field, text).kind != Kind.CODE).count();
    Fields.within(
        "the number of prefixes and ranges in " + field, (int) wide, 0, Limits.MAX_WIDE_PATTERNS);
    return List.copyOf(patterns);
  }

  public boolean takes(String code) {
    if (kind == Kind.CODE || code.equals(text)) {
      return code.equals(text);
    }
    if (kind == Kind.PREFIX) {
      return from.isEmpty() || isDigit(from.charAt(0))
          ? code.startsWith(from)
          : undotted(code).startsWith(undotted(from));
    }
    boolean numeric = isNumeric(from) && isNumeric(to) && isNumeric(code);
    return compare(from, code, numeric) <= 0 && isUpTo(code, to, numeric);
  }

  /** Whether the code sorts before the end, or lies under it. */
  private static boolean isUpTo(String code, String end, boolean numeric) {
    if (compare(code, end, numeric) <= 0) {
      return true;
    }
    return numeric
        ? number(code).equals(number(end)) && fraction(code).startsWith(fraction(end))
        : undotted(code).startsWith(undotted(end));
  }

  private static int compare(String left, String right, boolean numeric) {
    if (!numeric) {
      return undotted(left).compareTo(undotted(right));
    }
    String first = number(left);
    String second = number(right);
    int order =
        first.length() == second.length()
            ? first.compareTo(second)
            : first.length() - second.length();
    return order == 0 ? fraction(left).compareTo(fraction(right)) : order;
  }

  private static boolean isNumeric(String code) {
    int end = stemLength(code);
    for (int at = 0; at < end; at++) {
      if (!isDigit(code.charAt(at))) {
        return false;
      }
    }
    return end > 0;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static int stemLength(String code) {
    int dot = code.indexOf('.');
    return dot < 0 ? code.length() : dot;
  }

  /** The digits before the dot, without leading zeros. */
  private static String number(String code) {
    int end = stemLength(code);
    int start = 0;
    while (start < end && code.charAt(start) == '0') {
      start++;
    }
    return code.substring(start, end);
  }

  private static String fraction(String code) {
    return code.substring(Math.min(code.length(), stemLength(code) + 1));
  }

  private static String undotted(String code) {
    return code.replace(".", "");
  }
}
