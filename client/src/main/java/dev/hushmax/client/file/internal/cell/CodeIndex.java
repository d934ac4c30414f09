package dev.hushmax.client.file.internal.cell;

import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Limits;
import dev.hushmax.api.Match;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds a code's item in a list. */
public final class CodeIndex {
  /** No item has the code. */
  public static final int NONE = -1;

  /** Several items have the code, once case, spaces and dots are ignored. */
  public static final int SEVERAL = -2;

  private static final Pattern NUMBER = Pattern.compile("\\d{1,40}(\\.\\d{1,20})?");
  private static final Pattern INDEX = Pattern.compile("0*(\\d{1,8})(\\.0{1,2})?");
  private static final Pattern SHORT_STEM = Pattern.compile("\\d{1,2}\\.\\d+");

  /** 4019.0, 4,019 or 250,83. With three digits, as in 250.0, the zero is part of an ICD-9 code. */
  private static final Pattern DRESSED_NUMBER =
      Pattern.compile("(?<whole>\\d{4,})[.,]0+|(?<grouped>\\d{1,3}(,\\d{3}){1,6})|\\d+,\\d{1,2}");

  private static final MathContext KEPT_DIGITS = new MathContext(15, RoundingMode.DOWN);
  private static final int ICD9_STEM = 3;
  private static final int ICD9_DIGITS = 5;

  private final ItemList items;
  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, List<Integer>> loose = new HashMap<>();
  private final Map<BigDecimal, List<Integer>> byValue = new HashMap<>();

  public CodeIndex(ItemList items) {
    this.items = items;
    List<Item> listed = items.listed();
    for (int item = 0; item < listed.size(); item++) {
      String code = listed.get(item).code();
      exact.put(code, item);
      loose.computeIfAbsent(compact(code).replace(".", ""), key -> new ArrayList<>(1)).add(item);
      if (NUMBER.matcher(code).matches()) {
        byValue.computeIfAbsent(value(code), key -> new ArrayList<>(1)).add(item);
      }
    }
    for (int item = 0; item < listed.size(); item++) {
      exact.putIfAbsent(Cells.asText(listed.get(item).code()), item);
    }
  }

  /** The item that is spelled just so, or under PREFIX the longest that the code starts with. */
  public int asWritten(String code, Match match) {
    return longest(code, match, this::exact);
  }

  /** As {@link #asWritten}, or else ignoring case, spaces and dots. */
  public int find(String code, Match match) {
    int item = exact(code);
    if (item != NONE || !items.isListed()) {
      return item != NONE ? item : asWritten(code, match);
    }
    String compact = compact(code);
    int dot = compact.indexOf('.');
    // In a list of categories that has both 38 and 389, the code 38.9 is of the first.
    if (match == Match.PREFIX
        && SHORT_STEM.matcher(code).matches()
        && exact(code.substring(0, dot)) != NONE) {
      return asWritten(code, match);
    }
    item = longest(compact.replace(".", ""), match, key -> loose(key, dot, code));
    return item == NONE ? asWritten(code, match) : item;
  }

  /**
   * Every item that a number may stand for. A spreadsheet stores 038.90 as 38.9 and 0389 as 389,
   * and keeps only the first 15 digits of a long code.
   */
  public Set<Integer> ofNumber(String number, Match match) {
    Set<Integer> found = new TreeSet<>();
    if (!items.isListed() || !NUMBER.matcher(number).matches()) {
      found.add(find(number, match));
    } else {
      found.addAll(byValue.getOrDefault(value(number), List.of()));
      int dot = number.indexOf('.');
      int lost = dot < 0 ? ICD9_DIGITS - number.length() : ICD9_STEM - dot;
      for (int zeros = 0; zeros <= Math.max(0, Math.min(lost, 2)); zeros++) {
        String code = "0".repeat(zeros) + number;
        // Without its dot, the 8.45 that was 008.45 would pass for 845.
        boolean whole = dot < 0 || dot + zeros >= ICD9_STEM;
        found.add(whole ? find(code, match) : asWritten(code, match));
        if (whole && dot == number.length() - 2 && dot > 0) {
          found.add(find(code + "0", match));
        }
      }
    }
    found.removeIf(item -> item < 0);
    return found;
  }

  /** Whether the text looks like a listed code after a trip through a spreadsheet. */
  public boolean looksMangled(String code) {
    return Cells.isRounded(code, false)
        || (NUMBER.matcher(code).matches() && byValue.containsKey(value(code)));
  }

  private int exact(String code) {
    if (items.isListed()) {
      return exact.getOrDefault(code, NONE);
    }
    Matcher index = INDEX.matcher(code);
    int item = index.matches() ? Integer.parseInt(index.group(1)) : NONE;
    return item < items.size() ? item : NONE;
  }

  private int loose(String key, int dot, String written) {
    int found = NONE;
    for (int item : loose.getOrDefault(key, List.of())) {
      String code = items.item(item).code();
      int itemDot = compact(code).indexOf('.');
      // A dot may be missing on either side, but 25.01 and 250.1 are different codes.
      if (dot >= 0 && itemDot >= 0 && dot != itemDot) {
        continue;
      }
      if (written.startsWith(code)) {
        return item;
      }
      found = found == NONE ? item : SEVERAL;
    }
    return found;
  }

  private static int longest(String code, Match match, ToIntFunction<String> lookUp) {
    if (match == Match.EXACT) {
      return lookUp.applyAsInt(code);
    }
    int item = NONE;
    for (int length = Math.min(code.length(), Limits.MAX_CODE_LENGTH);
        length > 0 && item == NONE;
        length--) {
      item = lookUp.applyAsInt(code.substring(0, length));
    }
    return item;
  }

  /** Without case, spaces, a final dot, or what a program added that took it for a number. */
  private static String compact(String code) {
    StringBuilder compact = new StringBuilder();
    Cells.fold(code)
        .chars()
        .filter(c -> c > ' ' && Character.getType(c) != Character.FORMAT)
        .forEach(c -> compact.append((char) c));
    Matcher dressed = DRESSED_NUMBER.matcher(compact);
    if (dressed.matches()) {
      return dressed.group("whole") != null
          ? dressed.group("whole")
          : dressed.group().replace(",", dressed.group("grouped") != null ? "" : ".");
    }
    int last = compact.length() - 1;
    return last > 0 && compact.charAt(last) == '.'
        ? compact.substring(0, last)
        : compact.toString();
  }

  private static BigDecimal value(String number) {
    return new BigDecimal(number).round(KEPT_DIGITS).stripTrailingZeros();
  }
}
