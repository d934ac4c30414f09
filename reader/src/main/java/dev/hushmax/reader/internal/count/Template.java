package dev.hushmax.reader.internal.count;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.hushmax.api.Groups;
import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.check.GroupNames;
import dev.hushmax.tables.Cells;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** The empty counts file of a study. */
public final class Template {
  private Template() {}

  /** Writes a header and one row for each cell, in the order of the cells. */
  public static void write(ItemList items, Groups groups, Appendable out) {
    StringWriter row = new StringWriter();
    try (CsvWriter csv =
        CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(row)) {
      Set<String> names = groups.valuesOf(0).keySet();
      List<String> header = new ArrayList<>(names);
      header.add(unused(names, "code", "item_code"));
      if (items.isListed()) {
        header.add(unused(names, "label", "description"));
      }
      header.add(unused(names, "count", "number_of_persons"));
      out.append(String.join(",", header)).append('\n');
      Item persons = new Item(personsCode(items), "Persons with any record");
      Item capped = new Item(cappedCode(items), "Persons who lost an item to the cap");
      // The last cell of a cap is of all groups, and is written as a group of one row.
      for (int group = 0; group < groups.size() + (groups.cap() > 0 ? 1 : 0); group++) {
        boolean last = group == groups.size();
        List<String> values =
            last
                ? Collections.nCopies(names.size(), GroupNames.ALL)
                : groups.valuesOf(group).values().stream().map(Cells::asText).toList();
        int rows = last ? 1 : items.size() + (groups.countsPersons() ? 1 : 0);
        for (int index = 0; index < rows; index++) {
          Item item = last ? capped : index < items.size() ? items.item(index) : persons;
          List<String> cells = new ArrayList<>(values);
          cells.add(Cells.asText(item.code()));
          if (items.isListed()) {
            cells.add(Cells.asText(item.label()));
          }
          cells.add("");
          csv.writeRecord(cells);
          out.append(row.getBuffer());
          row.getBuffer().setLength(0);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What stands for the code in the row of a group's persons. No item has it. */
  static String personsCode(ItemList items) {
    return noItem(items, "(persons)");
  }

  /** The same for the row of the persons who lost an item to the cap. */
  static String cappedCode(ItemList items) {
    return noItem(items, "(capped)");
  }

  private static String noItem(ItemList items, String usual) {
    Set<String> taken =
        items.listed().stream()
            .map(item -> item.code().toLowerCase(Locale.ROOT))
            .filter(code -> code.contains(usual))
            .collect(Collectors.toSet());
    String code = usual;
    while (taken.contains(code)) {
      code = "(" + code + ")";
    }
    return code;
  }

  private static String unused(Set<String> attributes, String usual, String other) {
    return attributes.stream().anyMatch(usual::equalsIgnoreCase) ? other : usual;
  }
}
