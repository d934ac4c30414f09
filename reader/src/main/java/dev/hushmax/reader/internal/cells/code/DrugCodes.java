package dev.hushmax.reader.internal.cells.code;

import dev.hushmax.api.check.CodePattern;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds an NDC in any of its spellings. Labels print ten digits as 4-4-2, 5-3-2 or 5-4-1, and
 * billing fills the short part with a zero, which gives eleven. A product has only the first two.
 */
final class DrugCodes {
  private static final Pattern PARTS = Pattern.compile("(\\d{4,5})-(\\d{3,4})(?:-(\\d\\d?))?");
  private static final int LABELLER = 5;
  private static final int PRODUCT = 9;
  private static final int PACKAGE = 11;
  private static final int FEWEST_DIGITS = 7;

  private final Map<String, List<Integer>> whole = new HashMap<>();
  private final Map<String, List<Integer>> starts = new HashMap<>();

  boolean isUsed() {
    return !whole.isEmpty() || !starts.isEmpty();
  }

  /** With {@code start}, a product or a labeller takes all of its packages. */
  void add(String code, int item, boolean start) {
    for (String form : forms(code, false)) {
      (start && form.length() < PACKAGE ? starts : whole)
          .computeIfAbsent(form, key -> new ArrayList<>(1))
          .add(item);
    }
  }

  /**
   * The items that have the code, or else its product, or else its labeller.
   *
   * @param stated whether the file says that it is an NDC, so that a short one has lost its zeros
   */
  Set<Integer> find(String code, boolean stated, boolean all) {
    Set<Integer> found = new TreeSet<>();
    List<String> forms = isUsed() ? forms(code, stated) : List.of();
    forms.forEach(form -> found.addAll(whole.getOrDefault(form, List.of())));
    for (int length : List.of(PRODUCT, LABELLER)) {
      if (all || found.isEmpty()) {
        forms.stream()
            .filter(form -> form.length() >= length)
            .forEach(
                form -> found.addAll(starts.getOrDefault(form.substring(0, length), List.of())));
      }
    }
    return found;
  }

  /** Whether the code is written as only an NDC is. Its start is then no prefix of another. */
  static boolean isHyphenated(String code) {
    return code.indexOf('-') > 0 && PARTS.matcher(code).matches();
  }

  /** The billing forms that the code may have. Ten digits without hyphens have three. */
  private static List<String> forms(String code, boolean stated) {
    Matcher parts = PARTS.matcher(code);
    if (parts.matches()) {
      return List.of(
          padded(parts.group(1), LABELLER)
              + padded(parts.group(2), PRODUCT - LABELLER)
              + (parts.group(3) == null ? "" : padded(parts.group(3), PACKAGE - PRODUCT)));
    }
    int length = code.length();
    if (length == 0 || CodePattern.digits(code) < length) {
      return List.of();
    }
    if (length == PACKAGE - 1) {
      return List.of(0, LABELLER, PRODUCT).stream()
          .map(at -> code.substring(0, at) + "0" + code.substring(at))
          .toList();
    }
    if (length == PACKAGE + 1 && code.startsWith("0")) {
      return List.of(code.substring(1));
    }
    boolean lostZeros =
        stated && length >= FEWEST_DIGITS && length < PACKAGE && !code.startsWith("0");
    return lostZeros ? List.of(code, padded(code, PACKAGE)) : List.of(code);
  }

  private static String padded(String digits, int length) {
    return "0".repeat(length - digits.length()) + digits;
  }
}
