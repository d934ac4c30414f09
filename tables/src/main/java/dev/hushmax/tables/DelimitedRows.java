package dev.hushmax.tables;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.hushmax.api.InputException;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.UnsettledException;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows of CSV and its kin, quoted as in RFC 4180. */
final class DelimitedRows implements Rows {
  private static final char NO_QUOTE = '\uffff';

  private final Collector collector = new Collector();
  private final CsvReader<Row> csv;
  private final Iterator<Row> rows;
  private final char delimiter;
  private final String encoding;
  private final boolean hasSepLine;
  private final ReadOptions.@Nullable Quotes quotes;
  private long swallowingRow;

  /** The rows of any text. */
  static Rows open(DecodedText text, ReadOptions options) throws IOException {
    Rows spaced =
        options.headerRow() == null && options.delimiter() == null ? SpacedLines.of(text) : null;
    return spaced != null
        ? spaced
        : new DelimitedRows(
            text,
            text.head(),
            Delimiters.choose(text.head(), options),
            options.quotes(),
            text.encoding());
  }

  DelimitedRows(
      Reader text,
      String head,
      char delimiter,
      ReadOptions.@Nullable Quotes quotes,
      String encoding) {
    this.quotes = quotes;
    this.delimiter = delimiter;
    this.encoding = encoding;
    hasSepLine = Delimiters.SEP_LINE.matcher(head).lookingAt();
    // Spaces around quotes need the library's slower parser, so it runs only where they are seen.
    boolean padded =
        delimiter != ' '
            && Pattern.compile("\\Q" + delimiter + "\\E +\"|\" +(\\Q" + delimiter + "\\E|[\\r\\n])")
                .matcher(head)
                .find();
    csv =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .quoteCharacter(quotes == ReadOptions.Quotes.LITERAL ? NO_QUOTE : '"')
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowUnclosedQuote(false)
            .trimWhitespacesAroundQuotes(padded)
            .maxBufferSize(FileLimits.MAX_ROW_CHARS)
            .build(
                collector,
                quotes == null && (delimiter == '\t' || delimiter == '|')
                    ? new StrayQuotes(text, delimiter)
                    : text);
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
  public String encoding() {
    return encoding;
  }

  @Override
  public String format() {
    return encoding + " text, separated by " + Delimiters.name(delimiter);
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (swallowingRow > 0) {
      warnings.add(
          "A quoted cell in row %d runs over several lines. If its quotes are stray, give --quotes literal: those lines were not read as rows."
              .formatted(swallowingRow));
    }

    return warnings;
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
            + " quotes and double those inside it, give --quotes literal, or check --delimiter.");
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
      if (quoted && quotes == null && holdsRows(cell)) {
        checkNoRowsSwallowed(new String(buffer, offset, count), index);
        swallowingRow = swallowingRow == 0 ? getStartingLineNumber() : swallowingRow;
      }
      // As the slower parser reads it, so that it does not matter whether another row chose that.
      if (!quoted
          && cell.length() > 1
          && buffer[offset] == ' '
          && quotes != ReadOptions.Quotes.LITERAL
          && cell.startsWith("\"")
          && cell.endsWith("\"")) {
        cell = Cells.strip(cell.substring(1, cell.length() - 1).replace("\"\"", "\""));
      }
      cells.add(cell);
    }

    @Override
    protected Row buildRecord() {
      if (widest > 1 && cells.size() > widest && cells.get(0).startsWith("'")) {
        joinSingleQuoted();
      }
      widest = Math.max(widest, cells.size());
      return new Row(getStartingLineNumber(), cells.toArray(new String[0]));
    }

    /** HCUP's lists put cells in single quotes. Any other row with too many cells is refused. */
    private void joinSingleQuoted() {
      List<String> joined = new ArrayList<>();
      StringJoiner open = null;
      for (String cell : cells) {
        if (open == null && (!cell.startsWith("'") || (cell.length() > 1 && cell.endsWith("'")))) {
          joined.add(cell);
          continue;
        }
        boolean closes = open != null && cell.endsWith("'");
        open = (open == null ? new StringJoiner(delimiter + " ") : open).add(cell);
        if (closes) {
          joined.add(open.toString());
          open = null;
        }
      }
      if (open == null && joined.size() == widest) {
        cells.clear();
        cells.addAll(joined);
      }
    }

    private boolean holdsRows(String cell) {
      return widest > 1
          && (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
          && cell.chars().filter(c -> c == delimiter).count() >= widest - 1;
    }

    /** One person's stray quote must not hide the rows of others. */
    private void checkNoRowsSwallowed(String cell, int column) {
      String[] lines = cell.split("[\\r\\n]+");
      boolean endsItsRow =
          lines.length > 1
              && column + lines[0].chars().filter(c -> c == delimiter).count() == widest - 1;
      if (endsItsRow && (column == 0 || Arrays.stream(lines).skip(1).anyMatch(this::startsAsRow))) {
        throw new UnsettledException(
            "row %d has a quoted cell that runs over lines that look like rows. Give --quotes literal if its quotes are stray, or --quotes enclosing if it is one cell."
                .formatted(getStartingLineNumber()),
            "--quotes",
            null,
            List.of("literal", "enclosing"));
      }
    }

    /** Prose, as in a note of several lines, starts with words where this row has none. */
    private boolean startsAsRow(String line) {
      int end = line.indexOf(delimiter);
      String first = end < 0 ? "" : line.substring(0, end);
      return end >= 0
          && (first.isEmpty() || Cells.hasDigit(first) || !Cells.hasDigit(cells.get(0)))
          && (!first.strip().contains(" ") || cells.get(0).contains(" "));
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
