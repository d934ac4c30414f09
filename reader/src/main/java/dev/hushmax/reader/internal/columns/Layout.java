package dev.hushmax.reader.internal.columns;

import dev.hushmax.client.file.Tally;
import dev.hushmax.tables.Table;
import java.util.List;

/**
 * The columns of a table that are read. One that is not used is {@link #NONE}. The headers, the
 * options and the terms choose them; the rows can only bring a refusal or a warning.
 *
 * @param person none in a file of counts, and in records with one row per person
 * @param count none in a file of records
 * @param dates a row's date is the first of these that it fills
 * @param slice only in a file of counts, for a study with periods
 */
public record Layout(
    List<Integer> codes, int person, int count, List<Integer> dates, int system, int slice) {
  public static final int NONE = Table.NONE;

  public boolean isOfCounts() {
    return count != NONE;
  }

  public Tally.Columns names(Table table) {
    return new Tally.Columns(
        codes.stream().map(table::name).toList(),
        person == NONE ? null : table.name(person),
        count == NONE ? null : table.name(count),
        slice != NONE ? table.name(slice) : dates.isEmpty() ? null : table.name(dates.get(0)));
  }
}
