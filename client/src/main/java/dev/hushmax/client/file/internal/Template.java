package dev.hushmax.client.file.internal;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.client.file.internal.cell.Cells;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/** The empty counts file of a study. */
public final class Template {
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
          csv.writeRecord(Cells.asText(item.code()), Cells.asText(item.label()), "");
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
}
