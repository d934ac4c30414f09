package dev.hushmax.client.file.internal;

import dev.hushmax.api.ItemList;
import dev.hushmax.api.Match;
import dev.hushmax.api.internal.Fields;
import dev.hushmax.client.file.CountingRules;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.internal.cell.Cells;
import dev.hushmax.client.file.internal.cell.CodeIndex;
import dev.hushmax.client.file.internal.table.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the code cells of one file, and remembers which codes went where. */
final class Codes {
  /** Bounds on memory for a file whose code column is in truth free text or identifiers. */
  private static final int MAX_REMEMBERED = 300_000;

  private static final int LONGEST_REMEMBERED = 100;
  private static final int UNKNOWN_SHOWN = 20;

  /** What exports write to make a spreadsheet keep a code as text. */
  private static final Pattern GUARDED = Pattern.compile("=\"(.*)\"|'(.*?)'?");

  private static final Pattern LIST = Pattern.compile("[;|" + Cells.SEPARATOR + "]");
  private static final Pattern LOOSE_LIST = Pattern.compile("[,/+\\s]+");
  private static final Pattern CODE_LIKE = Pattern.compile("(?=.*\\d)\\w{3,}(\\.\\w*)?");

  private final ItemList items;
  private final Match match;
  private final boolean asWritten;
  private final CodeIndex index;
  private final Map<String, List<Code>> ofText = new HashMap<>();
  private final Map<String, List<Code>> ofNumber = new HashMap<>();
  private final Map<String, Long> unknown = new HashMap<>();
  private final Map<Integer, Set<String>> taken = new TreeMap<>();
  private final Set<String> doubts = new LinkedHashSet<>();
  private int takenCodes;

  /** A code as the file has it, and its item, which is negative if there is none. */
  static final class Code {
    final String text;
    final int item;
    private boolean noted;

    Code(String text, int item) {
      this.text = text;
      this.item = item;
    }
  }

  Codes(CountingRules rules, ReadOptions options) {
    items = rules.items();
    match = rules.match();
    asWritten = options.codesAsWritten();
    index = new CodeIndex(items);
  }

  /** Whether the text is an item's code as a whole. */
  boolean isListed(String text) {
    return index.asWritten(text, Match.EXACT) >= 0;
  }

  /** Whether the text would count for an item. */
  boolean counts(String text) {
    return Cells.hasDigit(text) ? find(text, match) >= 0 : isListed(text);
  }

  /** The codes in a cell: none if it is empty, several if it holds a list. */
  List<Code> in(Row row, int column) {
    String cell = row.cell(column);
    boolean numeric = row.isNumeric(column) && !asWritten;
    Map<String, List<Code>> known = numeric ? ofNumber : ofText;
    List<Code> codes = known.get(cell);
    if (codes == null) {
      codes = numeric ? List.of(number(row, cell)) : text(cell);
      if (known.size() < MAX_REMEMBERED && cell.length() <= LONGEST_REMEMBERED) {
        known.put(cell, codes);
      }
    }
    return codes;
  }

  /** Notes that a code was counted. */
  void noteCounted(Code code) {
    if (match == Match.PREFIX && !code.noted && takenCodes < MAX_REMEMBERED) {
      code.noted = true;
      takenCodes +=
          taken.computeIfAbsent(code.item, item -> new TreeSet<>()).add(code.text) ? 1 : 0;
    }
  }

  /** Notes that a code is not on the list. */
  void noteUnknown(Code code) {
    if (unknown.size() < MAX_REMEMBERED || unknown.containsKey(code.text)) {
      unknown.merge(code.text, 1L, Long::sum);
    }
  }

  Map<String, Long> commonestUnknown() {
    Map<String, Long> commonest = new LinkedHashMap<>();
    unknownByFrequency()
        .limit(UNKNOWN_SHOWN)
        .forEach(code -> commonest.put(code.getKey(), code.getValue()));
    return Collections.unmodifiableMap(commonest);
  }

  Map<String, List<String>> prefixes() {
    Map<String, List<String>> prefixes = new LinkedHashMap<>();
    taken.forEach((item, codes) -> prefixes.put(items.item(item).code(), List.copyOf(codes)));
    return Collections.unmodifiableMap(prefixes);
  }

  /** Why codes that were left out may belong to an item after all. */
  List<String> hints() {
    List<String> hints = new ArrayList<>(doubts);
    if (match == Match.EXACT && items.isListed()) {
      hint(
          hints,
          code -> Cells.hasDigit(code) && find(code, Match.PREFIX) >= 0,
          "start with a listed code. A study with match PREFIX (--match PREFIX) would count them.");
    }
    hint(
        hints,
        code -> find(code, match) == CodeIndex.SEVERAL,
        "fit several items once case, spaces and dots are ignored. Spell them as the list does.");
    hint(
        hints,
        index::looksMangled,
        "look like listed codes whose zeros or last digits a spreadsheet has changed. Keep the code column as text.");
    return hints;
  }

  private void hint(List<String> hints, Predicate<String> applies, String advice) {
    List<String> codes = unknownByFrequency().map(Map.Entry::getKey).filter(applies).toList();
    if (!codes.isEmpty()) {
      hints.add(
          "Some codes that were left out (%d, such as %s) %s"
              .formatted(codes.size(), Fields.quote(codes.get(0)), advice));
    }
  }

  private Stream<Map.Entry<String, Long>> unknownByFrequency() {
    return unknown.entrySet().stream()
        .sorted(
            Map.Entry.<String, Long>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()));
  }

  private List<Code> text(String cell) {
    if (find(cell, Match.EXACT) >= 0 && !cell.contains(Cells.SEPARATOR)) {
      return List.of(new Code(cell, find(cell, match)));
    }
    // Read as one code under PREFIX, "E11;I10" would count for E11 and silently lose I10.
    String[] parts = LIST.split(cell);
    if (parts.length == 1
        && Arrays.stream(LOOSE_LIST.split(cell)).allMatch(CODE_LIKE.asMatchPredicate())) {
      parts = LOOSE_LIST.split(cell);
    }
    if (parts.length > 1 && !cell.contains(Cells.SEPARATOR) && doubts.isEmpty()) {
      doubts.add("Cells such as " + Fields.quote(cell) + " were read as several codes.");
    }
    List<Code> codes = new ArrayList<>();
    for (String part : parts) {
      String code = Cells.strip(part);
      Matcher guarded = GUARDED.matcher(code);
      if (guarded.matches() && !isListed(code)) {
        code = guarded.group(1) != null ? guarded.group(1) : guarded.group(2);
      }
      if (!Cells.isMissing(code) || isListed(code)) {
        // Under PREFIX, 1.09399E+16 would count for the item 109.
        int item = Cells.isRounded(code, false) ? CodeIndex.NONE : find(code, match);
        codes.add(new Code(code.substring(0, Math.min(code.length(), LONGEST_REMEMBERED)), item));
      }
    }
    return codes;
  }

  private Code number(Row row, String number) {
    List<Integer> found = List.copyOf(index.ofNumber(number, match));
    if (found.size() > 1) {
      throw row.refuse(
          ("stores its code as the number %s, which could be the item %s or %s, since a number keeps no"
                  + " outer zeros. Export codes as text, or give --codes-as-written if none were lost.")
              .formatted(
                  number,
                  Fields.quote(items.item(found.get(0)).code()),
                  Fields.quote(items.item(found.get(1)).code())));
    }
    return new Code(number, found.isEmpty() ? CodeIndex.NONE : found.get(0));
  }

  private int find(String code, Match how) {
    return asWritten ? index.asWritten(code, how) : index.find(code, how);
  }
}
