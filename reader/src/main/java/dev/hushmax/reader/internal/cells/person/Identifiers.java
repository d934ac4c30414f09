package dev.hushmax.reader.internal.cells.person;

import dev.hushmax.tables.Cells;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The spellings of one identifier. Each rule looks at that identifier alone. */
final class Identifiers {
  private static final String SEPARATORS = "-./_,#";
  private static final List<String> PREFIXES = List.of("urn:uuid:", "Patient/", "#");

  /**
   * How NHS, social security and Nordic personal numbers are grouped, and any number's thousands.
   */
  private static final Pattern GROUPED =
      Pattern.compile(
          "\\d{3}[-.]\\d{3}[-.]\\d{4}|\\d{3}-\\d{2}-\\d{4}|\\d{6}-\\d{4,5}|\\d{8}-\\d{4}"
              + "|\\d{1,3}(,\\d{3})+|\\d{1,3}([-.]\\d{3}){2,}|\\d{4}(-\\d{4}){2,}");

  private static final int SHORTEST_HASH = 24;
  private static final int SHORTEST_SPACED = 7;

  /** Each hexadecimal digit in lower case, a dash for what may dress a UUID, and otherwise 0. */
  private static final byte[] HEX = new byte[128];

  static {
    "0123456789abcdefABCDEF".chars().forEach(c -> HEX[c] = (byte) Character.toLowerCase(c));
    "- {}".chars().forEach(c -> HEX[c] = '-');
  }

  private Identifiers() {}

  /** One spelling for all that are surely the same identifier. */
  static String canonical(String written) {
    if (isPlain(written)) {
      return written;
    }
    String hash = asHash(written);
    if (hash != null) {
      return hash;
    }
    String id = Cells.withoutZeroFraction(Cells.unguarded(Cells.normalized(written)));
    for (String prefix : PREFIXES) {
      id =
          id.regionMatches(true, 0, prefix, 0, prefix.length())
              ? Cells.strip(id.substring(prefix.length()))
              : id;
    }
    hash = asHash(id);
    if (hash != null) {
      return hash;
    }
    StringBuilder dashed = new StringBuilder(id.length());
    StringBuilder digits = new StringBuilder(id.length());
    boolean spacedDigits = true;
    for (int at = 0; at < id.length(); at++) {
      char c = id.charAt(at);
      if (c >= '0' && c <= '9') {
        digits.append(c);
      } else {
        spacedDigits &= c == ' ';
      }
      if (c != ' ' || at == 0 || id.charAt(at - 1) != ' ') {
        dashed.append(c == ' ' || (c >= '\u2010' && c <= '\u2015') ? '-' : c);
      }
    }
    boolean bare =
        (spacedDigits && digits.length() >= SHORTEST_SPACED) || GROUPED.matcher(dashed).matches();
    return (bare ? digits : dashed).toString();
  }

  /** A UUID or another long hexadecimal number as its digits in lower case; else null. */
  private static @Nullable String asHash(String id) {
    if (id.length() < SHORTEST_HASH) {
      return null;
    }
    byte[] digits = id.getBytes(StandardCharsets.ISO_8859_1);
    int count = 0;
    for (byte c : digits) {
      byte digit = c < 0 ? 0 : HEX[c];
      if (digit == 0) {
        return null;
      }
      digits[count] = digit;
      count += digit == '-' ? 0 : 1;
    }
    return count < SHORTEST_HASH ? null : new String(digits, 0, count, StandardCharsets.ISO_8859_1);
  }

  /** A canonical identifier without its separators. */
  static String joined(String id) {
    char[] bare = id.toCharArray();
    int length = Math.min(1, bare.length);
    for (int at = 1; at < bare.length; at++) {
      if (bare[at] >= '0' || SEPARATORS.indexOf(bare[at]) < 0) {
        bare[length++] = bare[at];
      }
    }
    return length == bare.length ? id : new String(bare, 0, length);
  }

  /** A canonical identifier without its case, and without the zeros that its number starts with. */
  static String folded(String id) {
    int start = 0;
    while (start < id.length() && (id.charAt(start) < '0' || id.charAt(start) > '9')) {
      start++;
    }
    int end = start;
    // A hash is no number, so nothing drops its zeros.
    while (id.length() < SHORTEST_HASH
        && end < id.length() - 1
        && id.charAt(end) == '0'
        && Character.isDigit(id.charAt(end + 1))) {
      end++;
    }
    return (end == start ? id : id.substring(0, start) + id.substring(end))
        .toLowerCase(Locale.ROOT);
  }

  /**
   * An identifier such as 2024-007 without the zeros that its later numbers start with, or null if
   * it has no such numbers.
   */
  static @Nullable String unpadded(String id) {
    if (isPlain(id) || id.length() >= SHORTEST_HASH) {
      return null;
    }
    StringBuilder bare = new StringBuilder(id.length());
    boolean numbered = false;
    boolean later = false;
    boolean starts = false;
    for (int at = 0; at < id.length(); at++) {
      char c = id.charAt(at);
      later |= starts && Character.isDigit(c);
      if (!(starts && c == '0' && at + 1 < id.length() && Character.isDigit(id.charAt(at + 1)))) {
        bare.append(c);
        starts = numbered && "-/_".indexOf(c) >= 0;
      }
      numbered |= Character.isDigit(c);
    }
    return later ? folded(bare.toString()) : null;
  }

  private static boolean isPlain(String id) {
    for (int at = 0; at < id.length(); at++) {
      char c = id.charAt(at);
      if ((c < '0' || c > '9') && (c < 'a' || c > 'z')) {
        return false;
      }
    }
    return true;
  }
}
