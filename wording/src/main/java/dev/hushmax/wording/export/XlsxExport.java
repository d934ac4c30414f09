package dev.hushmax.wording.export;

import dev.hushmax.wording.Line;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Iterator;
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

  private static final int ROWS_IN_A_SHEET = 1_000_000;
  private static final int BATCH = 10_000;
  private static final int WIDEST = 50;
  private static final int LONGEST_CELL = 32_767;
  private static final String CUT = "... (see the sheet About)";

  /** Excel reads {@code _x0041_} as "A" unless its underscore is itself written in that way. */
  private static final Pattern ESCAPE = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

  private XlsxExport() {}

  /** Rows that one sheet has no room for go on in the sheets "Answer 2" and "Answer 3". */
  public static <R> void write(Export<R> export, OutputStream out) throws IOException {
    Workbook book = new Workbook(out, "Hushmax", null);
    Iterator<R> rows = export.rows();
    for (int part = 0; rows.hasNext(); part++) {
      Worksheet sheet = book.newWorksheet(part == 0 ? "Answer" : "Answer " + (part + 1));
      answer(export.columns(), rows, (long) part * ROWS_IN_A_SHEET, sheet);
      sheet.finish();
    }
    about(export.about(), book.newWorksheet("About"));
    book.finish();
  }

  private static <R> void answer(
      List<Export.Column<R>> columns, Iterator<R> rows, long before, Worksheet sheet)
      throws IOException {
    for (int at = 0; at < columns.size(); at++) {
      sheet.value(0, at, columns.get(at).name());
    }
    sheet.range(0, 0, 0, columns.size() - 1).style().bold().set();
    sheet.freezePane(0, 1);
    for (int done = 0; done < ROWS_IN_A_SHEET && rows.hasNext(); done += BATCH) {
      List<R> batch = new ArrayList<>();
      while (batch.size() < BATCH && rows.hasNext()) {
        batch.add(rows.next());
      }
      for (int at = 0; at < columns.size(); at++) {
        column(columns.get(at), batch, before + done, sheet, done + 1, at);
      }
      sheet.flush();
    }
  }

  /** Only the first batch sets the widths, which stand before the rows in the file. */
  private static <R> void column(
      Export.Column<R> column, List<R> rows, long before, Worksheet sheet, int top, int at) {
    int width = column.name().length();
    boolean text = false;
    for (int row = 0; row < rows.size(); row++) {
      Export.Cell cell = column.at(before + row, rows.get(row));
      if (cell instanceof Export.Words words) {
        if (before == 0) {
          sheet.value(top + row, at, literal(words));
        } else {
          // A workbook keeps all its shared strings in memory until it ends.
          sheet.inlineString(top + row, at, literal(words));
        }
        width = Math.max(width, words.text().length());
        text = true;
      } else if (cell instanceof Export.Figure figure) {
        sheet.value(top + row, at, figure.value());
        width = Math.max(width, figure.value().toPlainString().length());
      }
    }
    if (top == 1) {
      sheet.width(at, Math.min(width, WIDEST) + 2);
    }
    // Older Excels show a long cell of this format as a row of # signs.
    if (text && width <= 255) {
      sheet.range(top, at, top + rows.size() - 1, at).style().format(TEXT).set();
    }
  }

  private static void about(List<Line> lines, Worksheet sheet) {
    for (int row = 0; row < lines.size(); row++) {
      sheet.value(row, 0, lines.get(row).label());
      sheet.value(row, 1, literal(new Export.Words(lines.get(row).sentence())));
    }
    sheet.range(0, 0, lines.size() - 1, 0).style().bold().verticalAlignment("top").set();
    sheet.range(0, 1, lines.size() - 1, 1).style().wrapText(true).set();
    sheet.width(0, 12);
    sheet.width(1, 2 * WIDEST);
  }

  private static String literal(Export.Words words) {
    String text = ESCAPE.matcher(words.text()).replaceAll("_x005F_");
    return text.length() <= LONGEST_CELL
        ? text
        : text.substring(0, LONGEST_CELL - CUT.length()) + CUT;
  }
}
