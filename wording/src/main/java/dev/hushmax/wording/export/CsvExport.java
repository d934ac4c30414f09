package dev.hushmax.wording.export;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An answer as CSV, with one header row and nothing above it, for a program to read. */
public final class CsvExport {
  public static final String MEDIA_TYPE = "text/csv";

  /**
   * Wherever a spreadsheet could see a formula start. One that splits on semicolons or tabs ignores
   * this file's quotes, so a cell can also start after those.
   */
  private static final Pattern FORMULA =
      Pattern.compile("(^|[;\\t\\r\\n])(?=[\\s\\p{Z}\"]*[=+\\-@＝＋－＠])");

  private CsvExport() {}

  /** Flushes {@code out}, and leaves it open. */
  public static <R> void write(Export<R> export, Writer out) throws IOException {
    List<Export.Column<R>> columns = export.columns();
    CsvWriter csv = CsvWriter.builder().build(out);
    csv.writeRecord(columns.stream().map(column -> text(new Export.Words(column.name()))).toList());
    // Most columns repeat one cell, which is then searched for formulas only once.
    Export.@Nullable Cell[] above = new Export.Cell[columns.size()];
    String[] texts = new String[columns.size()];
    Arrays.fill(texts, "");
    long number = 0;
    for (Iterator<R> rows = export.rows(); rows.hasNext(); number++) {
      R row = rows.next();
      for (int at = 0; at < texts.length; at++) {
        Export.Cell cell = columns.get(at).at(number, row);
        if (!Objects.equals(cell, above[at])) {
          above[at] = cell;
          texts[at] = text(cell);
        }
      }
      csv.writeRecord(texts);
    }
    csv.flush();
  }

  private static String text(Export.@Nullable Cell cell) {
    if (cell instanceof Export.Words words) {
      return FORMULA.matcher(words.text()).replaceAll("$1'");
    }
    return cell instanceof Export.Figure figure ? figure.value().toPlainString() : "";
  }
}
