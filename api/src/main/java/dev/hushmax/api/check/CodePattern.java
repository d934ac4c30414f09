package dev.hushmax.api.check;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Limits;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A code, a prefix ({@code E11*}) or a range ({@code I00..I99}, which takes {@code I99.8} too), in
 * the spelling that terms hold. {@code WrittenPatterns} has the other spellings.
 *
 * <p>Case always matters here. In codes that start with a letter, a dot means nothing to a prefix
 * or a range. What a range of digits takes depends on its {@link Scale}, which the list decides.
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

  /** An order of codes. */
  public enum Scale {
    /** Character by character, without dots. */
    TEXT,
    /** By the number before the dot: 0414 lies in 390..459, and 4019 does not. */
    NUMBERS,
    /** By the category of three digits: 4019 is 401.9, 0414 is 041.4, and 41 is 041. */
    ICD9;

    /** What sorts as the code does, and starts as its parents do; null if it has no place. */
    public @Nullable String key(String code) {
      if (this == TEXT) {
        return code.replace(".", "");
      }
      int digits = digits(code);
      String rest = code.substring(digits);
      boolean stem = digits > 0 && (rest.isEmpty() || rest.charAt(0) == '.');
      if (this == NUMBERS) {
        int zeros = 0;
        while (zeros < digits && code.charAt(zeros) == '0') {
          zeros++;
        }
        return stem
            ? (char) ('0' + digits - zeros) + code.substring(zeros, digits) + TEXT.key(rest)
            : null;
      }
      // The item 401-405 stands where its first code does.
      boolean fits =
          digits > CATEGORY
              ? digits <= CATEGORY + 2 && rest.isEmpty()
              : stem || (digits == CATEGORY && !Character.isLetter(rest.charAt(0)));
      return fits ? "0".repeat(Math.max(0, CATEGORY - digits)) + TEXT.key(code) : null;
    }
  }

  /** The digits of an ICD-9 code that come before its dot. */
  public static final int CATEGORY = 3;

  public static final int LONGEST = 2 * Limits.MAX_CODE_LENGTH + 2;

  /** {@code field} is named in any complaint. */
  public static CodePattern parse(String field, @Nullable String pattern) {
    String text = Fields.line(field, pattern, LONGEST);
    int dots = text.indexOf("..");
    // Read codes are padded with dots, as in H33.. and 246.., and are no ranges.
    if (dots > 0 && dots + 2 < text.length() && text.charAt(dots + 2) != '.') {
      String from = text.substring(0, dots).strip();
      String to = text.substring(dots + 2).strip();
      CodePattern range = new CodePattern(Kind.RANGE, text, from, to);
      if (text.contains("*")
          || to.contains("..")
          || from.isEmpty()
          || to.isEmpty()
          || !(range.rises() || range.inCapitals().rises())) {
        throw InputException.ofField(
            field,
            "has the range %s. Give two codes, the lower first, as in I00..I99."
                .formatted(Fields.quote(text)));
      }
      return range;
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

  public CodePattern inCapitals() {
    return new CodePattern(
        kind,
        text.toUpperCase(Locale.ROOT),
        from.toUpperCase(Locale.ROOT),
        to.toUpperCase(Locale.ROOT));
  }

  /** The systems that both ends could be of, or the one end that fits any. */
  public Set<CodeSystem> systems() {
    Set<CodeSystem> first = CodeSystem.fitting(from);
    Set<CodeSystem> last = kind == Kind.RANGE ? CodeSystem.fitting(to) : first;
    return last.isEmpty() ? first : CodeSystem.common(first, last);
  }

  /** Whether both ends have a place on the scale. */
  public boolean isOn(Scale scale) {
    return scale.key(from) != null && scale.key(to) != null;
  }

  /** Whether an end has a dot, as in 390..459.9, which says where the category ends. */
  public boolean isDotted() {
    return from.contains(".") || to.contains(".");
  }

  /** The codes that it takes. A range that is not on the scale is read as text. */
  public Predicate<String> on(Scale scale) {
    if (kind == Kind.CODE) {
      return text::equals;
    }
    int digits = digits(from);
    Predicate<String> scaled = span(scale);
    if (kind == Kind.PREFIX && digits > 0) {
      // 250.0* takes 25001, and 038* takes 38.9, but 38* does not take 3.8.
      boolean respelt = scale == Scale.TEXT || (scale == Scale.ICD9 && digits >= CATEGORY);
      return code -> code.startsWith(from) || (respelt && scaled.test(code));
    }
    Predicate<String> asText = span(Scale.TEXT).or(text::equals);
    if (!isOn(scale)) {
      return asText;
    }
    return code ->
        scale == Scale.NUMBERS && scale.key(code) == null ? asText.test(code) : scaled.test(code);
  }

  private boolean rises() {
    return (isOn(Scale.NUMBERS) ? span(Scale.NUMBERS).or(span(Scale.ICD9)) : span(Scale.TEXT))
        .test(from);
  }

  /** The codes from the first end to the last, and those under the last. */
  private Predicate<String> span(Scale scale) {
    String first = scale.key(from);
    String last = scale.key(to);
    if (first == null || last == null) {
      return code -> false;
    }
    return code -> {
      String key = scale.key(code);
      return key != null
          && first.compareTo(key) <= 0
          && (key.compareTo(last) <= 0 || key.startsWith(last));
    };
  }

  /** How many digits the code starts with. */
  public static int digits(String code) {
    int end = 0;
    while (end < code.length() && code.charAt(end) >= '0' && code.charAt(end) <= '9') {
      end++;
    }
    return end;
  }
}
