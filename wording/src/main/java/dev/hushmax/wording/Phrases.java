package dev.hushmax.wording;

import java.util.List;

/** Numbers and lists as a sentence has them. */
public final class Phrases {
  private Phrases() {}

  /** Such as "-12,345". */
  public static String number(long value) {
    StringBuilder digits = new StringBuilder(Long.toString(value));
    for (int at = digits.length() - 3; at > (value < 0 ? 1 : 0); at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** Such as "1 item" or "2,000 items". */
  public static String count(long value, String noun) {
    return number(value) + " " + noun + (value == 1 ? "" : "s");
  }

  /** Such as "a, b or c", where {@code conjunction} is "or". */
  public static String list(List<String> parts, String conjunction) {
    int last = parts.size() - 1;
    return last < 1
        ? String.join("", parts)
        : String.join(", ", parts.subList(0, last)) + " " + conjunction + " " + parts.get(last);
  }

  /** Such as "a, b, c" or, with more than {@code most}, "a, b and 7 more". */
  public static String some(List<String> parts, int most) {
    return parts.size() <= most
        ? String.join(", ", parts)
        : String.join(", ", parts.subList(0, most))
            + " and "
            + number(parts.size() - most)
            + " more";
  }
}
