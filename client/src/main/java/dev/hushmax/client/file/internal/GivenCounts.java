package dev.hushmax.client.file.internal;

import dev.hushmax.api.InputException;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.internal.Fields;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.Tally;
import dev.hushmax.client.file.internal.cell.CountReader;
import dev.hushmax.client.file.internal.table.Row;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the counts that a file of counts gives. Two are never added: a person may be in both. */
final class GivenCounts implements Counter {
  private final int column;
  private final ItemList items;
  private final boolean keepLargest;
  private final CountReader reader;
  private final int[] counts;
  private final int[] firstRows;
  private final BitSet filled = new BitSet();
  private long blanks;
  private long duplicates;

  GivenCounts(int column, ItemList items, ReadOptions options) {
    this.column = column;
    this.items = items;
    keepLargest = options.keepLargest();
    reader = new CountReader(options.decimalMark());
    counts = new int[items.size()];
    firstRows = new int[items.size()];
  }

  @Override
  public Tally.@Nullable Skip count(Row row, List<Codes.Code> codes) {
    int item = codes.get(0).item;
    if (firstRows[item] == 0) {
      firstRows[item] = (int) Math.min(row.number(), Integer.MAX_VALUE);
    } else if (!keepLargest) {
      throw row.refuse(
          ("(%s) and row %d both give a count for the item %s. They are not added, as a person may be in both."
                  + " Give one count of distinct persons or the records themselves, choose rows with --where,"
                  + " or give --keep-largest.")
              .formatted(Fields.quote(codes.get(0).text), firstRows[item], name(item)));
    }
    if (row.cell(column).isEmpty()) {
      blanks++;
      return Tally.Skip.NO_COUNT;
    }
    counts[item] = Math.max(counts[item], read(row, item));
    if (filled.get(item)) {
      duplicates++;
      return Tally.Skip.SMALLER_DUPLICATE;
    }
    filled.set(item);
    return null;
  }

  @Override
  public List<String> finish() {
    reader.finish();
    List<String> warnings = new ArrayList<>();
    if (blanks > 0 && filled.isEmpty()) {
      throw new InputException(
          "no count is filled in. Write the counts, or a 0 if there are none.");
    }
    if (blanks > 0) {
      warnings.add(
          "Counts that are left empty ("
              + blanks
              + ") were taken as 0. If they hide small counts, export the true ones.");
    }
    if (duplicates > 0) {
      warnings.add(
          "Where an item has several counts, only the largest was kept, which may be too low.");
    }
    return warnings;
  }

  @Override
  public int[] counts() {
    return counts;
  }

  private int read(Row row, int item) {
    try {
      return (int)
          Math.min(reader.read(row.cell(column), row.isNumeric(column)), Integer.MAX_VALUE);
    } catch (InputException complaint) {
      throw row.refuse(
          "gives the item %s the count %s, which %s"
              .formatted(name(item), Fields.quote(row.cell(column)), complaint.getMessage()));
    }
  }

  private String name(int item) {
    return Fields.quote(items.item(item).code());
  }
}
