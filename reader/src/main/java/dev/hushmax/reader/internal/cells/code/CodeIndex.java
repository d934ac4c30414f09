package dev.hushmax.reader.internal.cells.code;

import dev.hushmax.api.ItemList;
import dev.hushmax.api.Limits;
import dev.hushmax.api.Match;
import dev.hushmax.api.check.CodePattern;
import dev.hushmax.api.check.ListSystems;
import dev.hushmax.tables.Cells;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds a code's item among those that stand for their own code. */
final class CodeIndex {
  /** No item has the code. */
  static final int NONE = -1;

  /** Several items have the code, once case, spaces and dots are ignored. */
  static final int SEVERAL = -2;

  private static final Pattern NUMBER = Pattern.compile("\\d{1,40}(\\.\\d{1,20})?");
  private static final Pattern INDEX = Pattern.compile("0*(\\d{1,8})(\\.0{1,2})?");
  private static final Pattern SHORT_STEM = Pattern.compile("\\d{1,2}\\.\\d+");

  /** 4019.0, 4,019 or 250,83. With three digits, as in 250.0, the zero is part of an ICD-9 code. */
  private static final Pattern DRESSED_NUMBER =
      Pattern.compile("(?<whole>\\d{4,})[.,]0+|(?<grouped>\\d{1,3}(,\\d{3}){1,6})|\\d+,\\d{1,2}");

  private static final Pattern MIXED_READ =
      Pattern.compile("(?=.*[a-wyz])(?=.*[A-Z])(?=X|(?!.*[a-z]{3}).*\\d)[A-Za-z0-9]{5}");
  private static final MathContext KEPT_DIGITS = new MathContext(15, RoundingMode.DOWN);
  private static final int ICD9_DIGITS = 5;

  private final ItemList items;
  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, List<Integer>> loose = new HashMap<>();
  private final Map<BigDecimal, List<Integer>> byValue = new HashMap<>();

  private final boolean caseMatters;

  /** Case matters in a list of Read codes. */
  CodeIndex(ItemList items, boolean caseMatters) {
    this.items = items;
    this.caseMatters = caseMatters;
    int[] own =
        IntStream.range(0, items.listed().size())
            .filter(item -> items.item(item).codes() == null)
            .toArray();
    for (int item : own) {
      String code = items.item(item).code();
      exact.put(code, item);
      loose.computeIfAbsent(key(code), key -> new ArrayList<>(1)).add(item);
      if (NUMBER.matcher(code).matches()) {
        byValue.computeIfAbsent(value(code), key -> new ArrayList<>(1)).add(item);
      }
    }
    for (int item : own) {
      String code = items.item(item).code();
      exact.putIfAbsent(Cells.asText(code), item);
      String bare = Marks.strip(code);
      if (!bare.equals(code) && !exact.containsKey(bare)) {
        loose.computeIfAbsent(key(bare), key -> new ArrayList<>(1)).add(item);
      }
    }
  }

  /** The item that is spelled just so, or under PREFIX the longest that the code starts with. */
  int asWritten(String code, Match match) {
    return longest(code, match, this::exact);
  }

  /** As {@link #asWritten}, or else ignoring case, spaces and dots. */
  int find(String code, Match match, Leniency leniency) {
    int item = exact(code);
    if (item != NONE || !items.isListed() || leniency == Leniency.NONE) {
      return item != NONE ? item : asWritten(code, match);
    }
    String plain = undressed(code);
    int dot = plain.indexOf('.');
    // In a list of categories that has both 38 and 389, the code 38.9 is of the first.
    if (match == Match.PREFIX
        && SHORT_STEM.matcher(code).matches()
        && exact(code.substring(0, dot)) != NONE) {
      return asWritten(code, match);
    }
    item = longest(key(code), match, key -> loose(key, plain, code, leniency));
    return item == NONE ? asWritten(code, match) : item;
  }

  /**
   * Every item that a number may stand for. A spreadsheet stores 038.90 as 38.9 and 0389 as 389,
   * and keeps only the first 15 digits of a long code.
   */
  Set<Integer> ofNumber(String number, Match match, Leniency leniency) {
    Set<Integer> found = new TreeSet<>();
    if (!items.isListed() || !NUMBER.matcher(number).matches()) {
      found.add(find(number, match, leniency));
    } else {
      found.addAll(byValue.getOrDefault(value(number), List.of()));
      int dot = number.indexOf('.');
      int lost = dot < 0 ? ICD9_DIGITS - number.length() : CodePattern.CATEGORY - dot;
      for (int zeros = 0; zeros <= Math.max(0, Math.min(lost, 2)); zeros++) {
        String code = "0".repeat(zeros) + number;
        // Without its dot, the 8.45 that was 008.45 would pass for 845.
        boolean whole = dot < 0 || dot + zeros >= CodePattern.CATEGORY;
        found.add(whole ? find(code, match, leniency) : asWritten(code, match));
        if (whole && dot == number.length() - 2 && dot > 0) {
          found.add(find(code + "0", match, leniency));
        }
      }
    }
    found.removeIf(item -> item < 0);
    return found;
  }

  /** Two items that one number, with a dot or with none, may stand for, if the list has such. */
  Set<Integer> alikeAsNumbers(boolean dotted, Match match, Leniency leniency) {
    return byValue.keySet().stream()
        .filter(value -> dotted == value.scale() > 0)
        .sorted()
        .map(value -> ofNumber(value.toPlainString(), match, leniency))
        .filter(found -> found.size() > 1)
        .findFirst()
        .orElse(Set.of());
  }

  /** Whether the text looks like a listed code after a trip through a spreadsheet. */
  boolean looksMangled(String code, Match match) {
    return Cells.isRounded(code, false)
        || (NUMBER.matcher(code).matches() && byValue.containsKey(value(code)))
        || (SHORT_STEM.matcher(code).matches()
            && !ofNumber(code, match, Leniency.CAREFUL).isEmpty());
  }

  /** Whether the code has the form of a Read code, in which H3y.. and H3Y.. are two diseases. */
  static boolean isReadCode(String code) {
    return ListSystems.isPaddedReadCode(code) || MIXED_READ.matcher(code).matches();
  }

  /**
   * Whether a code that starts as the listed one does, but for case and dots, may be taken for it.
   */
  static boolean mayBeSpelling(String code, String listed, boolean caseMatters, Leniency leniency) {
    int dot = innerDot(code);
    int listedDot = innerDot(listed);
    // A dot may be missing on either side, but 25.01 and 250.1 are different codes.
    if (dot >= 0 && listedDot >= 0 && dot != listedDot) {
      return false;
    }
    if (leniency == Leniency.ALL) {
      return true;
    }
    // Nor is 38.9, which was 038.9, the same as 389.
    int stem = Math.max(dot, listedDot);
    boolean movesDot =
        dot != listedDot
            && stem < Math.min(CodePattern.CATEGORY, listed.length())
            && SHORT_STEM.matcher(dot >= 0 ? code : listed).matches();
    if (movesDot && !(leniency == Leniency.PROCEDURES && stem == 2)) {
      return false;
    }
    return !(caseMatters || isReadCode(code) || isReadCode(listed))
        || code.replace(".", "").startsWith(listed.replace(".", ""));
  }

  /** The place of the first dot, unless only dots follow it. */
  private static int innerDot(String code) {
    int dot = code.indexOf('.');
    return dot >= 0 && code.substring(dot).replace(".", "").isEmpty() ? -1 : dot;
  }

  private int exact(String code) {
    if (items.isListed()) {
      return exact.getOrDefault(code, NONE);
    }
    Matcher index = INDEX.matcher(code);
    int item = index.matches() ? Integer.parseInt(index.group(1)) : NONE;
    return item < items.size() ? item : NONE;
  }

  private int loose(String key, String plain, String written, Leniency leniency) {
    int found = NONE;
    for (int item : loose.getOrDefault(key, List.of())) {
      String code = items.item(item).code();
      if (!mayBeSpelling(plain, undressed(Marks.strip(code)), caseMatters, leniency)) {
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

  /** Without case, spaces and dots. */
  static String key(String code) {
    return undressed(code).replace(".", "").toLowerCase(Locale.ROOT);
  }

  /** Without spaces, or what a program added that took it for a number. */
  static String undressed(String code) {
    StringBuilder compact = new StringBuilder();
    Cells.normalized(code)
        .chars()
        .filter(c -> c > ' ' && Character.getType(c) != Character.FORMAT)
        .forEach(c -> compact.append((char) c));
    Matcher dressed = DRESSED_NUMBER.matcher(compact);
    if (dressed.matches()) {
      return dressed.group("whole") != null
          ? dressed.group("whole")
          : dressed.group().replace(",", dressed.group("grouped") != null ? "" : ".");
    }
    return compact.toString();
  }

  private static BigDecimal value(String number) {
    return new BigDecimal(number).round(KEPT_DIGITS).stripTrailingZeros();
  }
}
