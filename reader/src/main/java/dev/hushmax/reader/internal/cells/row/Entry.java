package dev.hushmax.reader.internal.cells.row;

import dev.hushmax.api.InputException;
import dev.hushmax.reader.internal.cells.code.Code;
import java.util.List;

/**
 * The cells of a row that decide what it counts for. It may have to wait until later rows settle
 * the order of day and month, so it holds no others.
 *
 * @param traits the row's cell for each of {@link Grouping#traits}
 * @param count the cell of a file of counts, or nothing
 */
public record Entry(
    long row,
    long person,
    List<Code> codes,
    String[] traits,
    String count,
    boolean countIsNumeric) {
  public InputException refuse(String complaint) {
    return new InputException("row " + row + " " + complaint);
  }
}
