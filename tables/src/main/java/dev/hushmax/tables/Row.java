package dev.hushmax.tables;

import dev.hushmax.api.InputException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One row of a table, with its cells stripped of outer spaces. */
public final class Row {
  /** Why the source itself rules a row out. */
  public enum Mark {
    OTHER_RESOURCE,
    REFUTED,
    SUPERSEDED
  }

  private final long number;
  private final String[] cells;
  private final @Nullable BitSet numeric;
  private final @Nullable Mark skip;
  private Set<Integer> merged = Set.of();

  public Row(long number, String[] cells) {
    this(number, cells, null, null);
  }

  public Row(long number, String[] cells, @Nullable BitSet numeric, @Nullable Mark skip) {
    this.number = number;
    this.cells = cells;
    this.numeric = numeric;
    this.skip = skip;
  }

  /** The line on which the row starts, or its row in the sheet, from 1. */
  public long number() {
    return number;
  }

  public int width() {
    return cells.length;
  }

  /** The cell's text; empty past the row's end. */
  public String cell(int column) {
    return column < cells.length ? cells[column] : "";
  }

  /** Whether a workbook stores the cell as a number, which has no zeros in front or behind. */
  public boolean isNumeric(int column) {
    return numeric != null && numeric.get(column);
  }

  /**
   * This row with the cells of these columns taken from the rows above that they are merged with.
   */
  public Row under(Map<Integer, Row> tops) {
    int width =
        Math.max(
            cells.length, tops.keySet().stream().mapToInt(column -> column + 1).max().orElse(0));
    String[] shown = new String[width];
    BitSet numbers = new BitSet();
    for (int column = 0; column < width; column++) {
      Row source = tops.getOrDefault(column, this);
      shown[column] = source.cell(column);
      numbers.set(column, source.isNumeric(column));
    }
    Row row = new Row(number, shown, numbers, skip);
    row.merged = new HashSet<>(merged);
    row.merged.addAll(tops.keySet());
    return row;
  }

  /** Whether the cell's value is that of a row above. */
  public boolean isMerged(int column) {
    return merged.contains(column);
  }

  /** Why the format itself rules this row out, if it does. */
  public @Nullable Mark skip() {
    return skip;
  }

  /** The cells that are not empty. */
  public List<String> filled() {
    return Arrays.stream(cells).filter(cell -> !cell.isEmpty()).toList();
  }

  /** The first column from {@code from} on that is not empty, or -1. */
  public int firstFilled(int from) {
    for (int column = from; column < cells.length; column++) {
      if (!cells[column].isEmpty()) {
        return column;
      }
    }
    return -1;
  }

  /** A refusal that names this row; {@code complaint} continues the sentence. */
  public InputException refuse(String complaint) {
    return new InputException("row " + number + " " + complaint);
  }
}
