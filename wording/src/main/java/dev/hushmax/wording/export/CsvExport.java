package dev.hushmax.wording.export;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.hushmax.api.Job;
import dev.hushmax.api.Study;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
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

  /** Writes the answer of a job that has one. Flushes {@code out}, and leaves it open. */
  public static void write(Study study, Job job, Writer out) throws IOException {
    AnswerTable table = new AnswerTable(study, job);
    List<AnswerTable.Column> columns = table.columns();
    CsvWriter csv = CsvWriter.builder().build(out);
    csv.writeRecord(
        columns.stream().map(column -> text(new AnswerTable.Words(column.name()))).toList());
    for (AnswerTable.Row row : table.rows()) {
      csv.writeRecord(columns.stream().map(column -> text(column.cell().apply(row))).toList());
    }
    csv.flush();
  }

  private static String text(AnswerTable.@Nullable Cell cell) {
    if (cell instanceof AnswerTable.Words words) {
      return FORMULA.matcher(words.text()).replaceAll("$1'");
    }
    return cell instanceof AnswerTable.Figure figure ? figure.value().toPlainString() : "";
  }
}
