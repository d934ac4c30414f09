package dev.hushmax.client.file.internal;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;

/** The empty counts file of a study. */
public final class Template {
  /** Also after a semicolon or a tab, where some spreadsheets start a new cell. */
  private static final Pattern FORMULA_START =
      Pattern.compile("(^|[;\\t\\r\\n])(?=[\\s\"]*[=+@-])");

  private Template() {}

  /** Writes a header and one row per item. */
  public static void write(ItemList items, Appendable out) {
    StringWriter row = new StringWriter();
    try (CsvWriter csv =
        CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(row)) {
      out.append(items.isListed() ? "code,label,count\n" : "code,count\n");
      for (int index = 0; index < items.size(); index++) {
        Item item = items.item(index);
        if (items.isListed()) {
          csv.writeRecord(asText(item.code()), asText(item.label()), "");
        } else {
          csv.writeRecord(item.code(), "");
        }
        out.append(row.getBuffer());
        row.getBuffer().setLength(0);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Puts an apostrophe wherever a spreadsheet would start a formula. */
  static String asText(String cell) {
    return FORMULA_START.matcher(cell).replaceAll("$1'");
  }
}
