package dev.hushmax.wording.export;

import dev.hushmax.api.Job;
import dev.hushmax.api.Study;
import dev.hushmax.wording.Line;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** An answer as a workbook. Codes are text cells, so {@code 0389} and {@code 250.00} stay so. */
public final class XlsxExport {
  public static final String MEDIA_TYPE =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

  /** The format that keeps a cell text even when someone edits it. */
  private static final String TEXT = "@";

  private static final int WIDEST = 50;
  private static final int LONGEST_CELL = 32_767;
  private static final String CUT = "... (see the sheet About)";

  /** Excel reads {@code _x0041_} as "A" unless its underscore is itself written in that way. */
  private static final Pattern ESCAPE = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

  private XlsxExport() {}

  /** Writes the answer of a job that has one. */
  public static void write(Study study, Job job, OutputStream out) throws IOException {
    AnswerTable table = new AnswerTable(study, job);
    Workbook book = new Workbook(out, "Hushmax", null);
    answer(table, book.newWorksheet("Answer"));
    about(table.about(), book.newWorksheet("About"));
    book.finish();
  }

  private static void answer(AnswerTable table, Worksheet sheet) {
    List<AnswerTable.Column> columns = table.columns();
    List<AnswerTable.Row> rows = table.rows();
    for (int at = 0; at < columns.size(); at++) {
      AnswerTable.Column column = columns.get(at);
      int width = column.name().length();
      boolean text = false;
      sheet.value(0, at, column.name());
      for (int row = 0; row < rows.size(); row++) {
        AnswerTable.Cell cell = column.cell().apply(rows.get(row));
        if (cell instanceof AnswerTable.Words words) {
          sheet.value(row + 1, at, literal(words));
          width = Math.max(width, words.text().length());
          text = true;
        } else if (cell instanceof AnswerTable.Figure figure) {
          sheet.value(row + 1, at, figure.value());
          width = Math.max(width, figure.value().toPlainString().length());
        }
      }
      sheet.width(at, Math.min(width, WIDEST) + 2);
      // Older Excels show a long cell of this format as a row of # signs.
      if (text && width <= 255) {
        sheet.range(1, at, rows.size(), at).style().format(TEXT).set();
      }
    }
    sheet.range(0, 0, 0, columns.size() - 1).style().bold().set();
    sheet.freezePane(0, 1);
  }

  private static void about(List<Line> lines, Worksheet sheet) {
    for (int row = 0; row < lines.size(); row++) {
      sheet.value(row, 0, lines.get(row).label());
      sheet.value(row, 1, literal(new AnswerTable.Words(lines.get(row).sentence())));
    }
    sheet.range(0, 0, lines.size() - 1, 0).style().bold().verticalAlignment("top").set();
    sheet.range(0, 1, lines.size() - 1, 1).style().wrapText(true).set();
    sheet.width(0, 12);
    sheet.width(1, 2 * WIDEST);
  }

  private static String literal(AnswerTable.Words words) {
    String text = ESCAPE.matcher(words.text()).replaceAll("_x005F_");
    return text.length() <= LONGEST_CELL
        ? text
        : text.substring(0, LONGEST_CELL - CUT.length()) + CUT;
  }
}
