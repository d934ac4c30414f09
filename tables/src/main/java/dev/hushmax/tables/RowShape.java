package dev.hushmax.tables;

/**
 * Holds the rows of a text to their header's width. A delimiter in a cell that is not quoted moves
 * every later cell one column on, and would turn the count {@code 1,234} into 1.
 */
final class RowShape {
  private final int width;
  private final char delimiter;
  private int firstWidth;

  RowShape(int width, char delimiter) {
    this.width = width;
    this.delimiter = delimiter;
  }

  void check(Row row) {
    if (row.width() < width) {
      refuseOtherDelimiter(row);
      return;
    }
    if (firstWidth == 0) {
      firstWidth = row.width();
    }
    // Empty cells past the end are harmless if every row has them, or if nothing can have moved.
    if (row.firstFilled(width) >= 0 || (row.width() != firstWidth && width > 2)) {
      throw row.refuse(
          ("has %d cells, where %d are expected. Put quotes around each cell that holds %s,"
                  + " in this row or above, or check --delimiter and --header-row.")
              .formatted(
                  row.width(),
                  row.firstFilled(width) >= 0 ? width : firstWidth,
                  Delimiters.name(delimiter)));
    }
  }

  private void refuseOtherDelimiter(Row row) {
    for (char other : Delimiters.USUAL.toCharArray()) {
      if (other != delimiter && row.cell(0).chars().filter(c -> c == other).count() == width - 1) {
        throw row.refuse(
            "is separated by %s, but the header by %s. Use one throughout, or remove the row."
                .formatted(Delimiters.name(other), Delimiters.name(delimiter)));
      }
    }
  }
}
