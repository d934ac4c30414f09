package dev.hushmax.client.file.internal.table;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.hushmax.api.InputException;
import dev.hushmax.client.file.internal.cell.Cells;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows of CSV and its kin, quoted as in RFC 4180. */
final class DelimitedRows implements Rows {
  private final Collector collector = new Collector();
  private final CsvReader<Row> csv;
  private final Iterator<Row> rows;
  private final char delimiter;
  private final Supplier<String> encoding;
  private final boolean hasSepLine;
  private long swallowingRow;

  DelimitedRows(DecodedText text, char delimiter) {
    this(text, text.head(), delimiter, text::encoding);
  }

  DelimitedRows(Reader text, String head, char delimiter, Supplier<String> encoding) {
    this.delimiter = delimiter;
    this.encoding = encoding;
    hasSepLine = Delimiters.SEP_LINE.matcher(head).lookingAt();
    // Spaces around quotes need the library's slower parser, so it runs only where they are seen.
    boolean padded =
        delimiter != ' '
            && Pattern.compile("\\Q" + delimiter + "\\E +\"|\" +(\\Q" + delimiter + "\\E|\\R)")
                .matcher(head)
                .find();
    csv =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowUnclosedQuote(false)
            .trimWhitespacesAroundQuotes(padded)
            .maxBufferSize(FileLimits.MAX_ROW_CHARS)
            .build(collector, text);
    rows = csv.iterator();
  }

  char delimiter() {
    return delimiter;
  }

  @Override
  public @Nullable Row next() {
    try {
      while (rows.hasNext()) {
        Row row = rows.next();
        if (row.firstFilled(0) >= 0 && !(hasSepLine && row.number() == 1)) {
          return row;
        }
      }
      return null;
    } catch (CsvParseException e) {
      throw explain(e.getCause() == null ? e : e.getCause());
    }
  }

  @Override
  public String format() {
    return encoding.get() + " text, separated by " + Delimiters.name(delimiter);
  }

  @Override
  public List<String> warnings() {
    return swallowingRow == 0
        ? List.of()
        : List.of(
            "A quoted cell in row "
                + swallowingRow
                + " runs over lines that look like rows."
                + " If its quotes are stray, remove them: those rows were not counted.");
  }

  @Override
  public void close() throws IOException {
    csv.close();
  }

  private InputException explain(Throwable cause) {
    if (cause instanceof InputException refusal) {
      return refusal;
    }
    if (cause instanceof OutOfMemoryError error) {
      throw error;
    }
    if (!(cause instanceof CsvParseException)) {
      throw new IllegalStateException(cause);
    }
    if (String.valueOf(cause.getMessage()).contains("maximum buffer size")) {
      return collector.tooLong();
    }
    return collector.refuse(
        "has a quote that is never closed, or text after a closing quote. Put the whole cell in"
            + " quotes and double those inside it, or check --delimiter.");
  }

  /** Builds rows from the parser's cells, within the limits. */
  private final class Collector extends AbstractBaseCsvCallbackHandler<Row> {
    private final List<String> cells = new ArrayList<>();
    private int length;
    private int widest;

    @Override
    protected void handleBegin(long line) {
      cells.clear();
      length = 0;
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int count, boolean quoted) {
      length += count;
      if (length > FileLimits.MAX_ROW_CHARS || index >= FileLimits.MAX_COLUMNS) {
        throw tooLong();
      }
      String cell = Cells.strip(new String(buffer, offset, count));
      if (quoted && swallowingRow == 0 && holdsRows(cell)) {
        swallowingRow = getStartingLineNumber();
      }
      cells.add(cell);
    }

    @Override
    protected Row buildRecord() {
      widest = Math.max(widest, cells.size());
      return new Row(getStartingLineNumber(), cells.toArray(new String[0]));
    }

    private boolean holdsRows(String cell) {
      return widest > 1
          && (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
          && cell.chars().filter(c -> c == delimiter).count() >= widest - 1;
    }

    InputException tooLong() {
      return refuse(
          "is too long: the limits are 1 MiB and 16,384 columns. Look for a quote that is never"
              + " closed or for missing line ends.");
    }

    InputException refuse(String complaint) {
      return new InputException("row " + getStartingLineNumber() + " " + complaint);
    }
  }
}
