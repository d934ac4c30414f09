package dev.hushmax.tables;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The cells of one sheet that are merged downwards. A workbook keeps the value in the top one
 * alone, and lists the merges only after the rows, where the library does not look.
 */
final class MergedCells {
  private static final String MARK = "mergeCell ";
  private static final Pattern MERGE =
      Pattern.compile("mergeCell ref=[\"']([A-Z]{1,3})(\\d{1,7}):[A-Z]{1,3}(\\d{1,7})[\"']");
  private static final int LONGEST_MERGE = 40;

  /** By their first rows. */
  private final Map<Long, Set<Merge>> merges = new HashMap<>();

  private String carried = "";

  private record Merge(int column, long lastRow) {}

  private record Open(long lastRow, Row top) {}

  /** Takes the next bytes of the sheet. */
  void scan(byte[] bytes, int length) {
    String text = carried + new String(bytes, 0, length, StandardCharsets.ISO_8859_1);
    Matcher found = MERGE.matcher(text.contains(MARK) ? text : "");
    while (found.find()) {
      int column =
          found.group(1).chars().reduce(0, (sum, letter) -> sum * 26 + letter - 'A' + 1) - 1;
      long first = Long.parseLong(found.group(2));
      long last = Long.parseLong(found.group(3));
      if (last > first) {
        merges.computeIfAbsent(first, row -> new HashSet<>()).add(new Merge(column, last));
      }
    }
    carried = text.substring(Math.max(0, text.length() - LONGEST_MERGE));
  }

  /** Gives the rows of one reading, from the top, the values that the sheet shows in them. */
  UnaryOperator<Row> filler() {
    Map<Integer, Open> open = new HashMap<>();
    return row -> {
      open.values().removeIf(merge -> merge.lastRow < row.number());
      Map<Integer, Row> tops = new HashMap<>();
      open.forEach((column, merge) -> tops.put(column, merge.top));
      for (Merge merge : merges.getOrDefault(row.number(), Set.of())) {
        if (!row.cell(merge.column).isEmpty()) {
          open.put(merge.column, new Open(merge.lastRow, row));
        }
      }
      return tops.isEmpty() ? row : row.under(tops);
    };
  }
}
