package dev.hushmax.reader.internal.count;

import dev.hushmax.api.Attribute;
import dev.hushmax.api.Groups;
import dev.hushmax.api.InputException;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.check.Fields;
import dev.hushmax.client.file.Tally.Skip;
import dev.hushmax.protocol.CellLayout;
import dev.hushmax.reader.internal.cells.CountReader;
import dev.hushmax.reader.internal.cells.code.Code;
import dev.hushmax.reader.internal.cells.row.Entry;
import dev.hushmax.reader.internal.cells.row.Grouping;
import dev.hushmax.reader.internal.cells.row.PersonValues;
import dev.hushmax.reader.internal.cells.row.Reading;
import dev.hushmax.reader.internal.cells.row.When;
import dev.hushmax.reader.report.Warnings;
import dev.hushmax.tables.Row;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes the counts that a file of counts gives. Two for the same persons are never added, as a
 * person may be in both.
 */
final class GivenCounts implements Counter {
  private final Reading shared;
  private final ItemList items;
  private final Groups groups;
  private final CellLayout layout;
  private final String personsCode;
  private final String cappedCode;
  private final CountReader reader;
  private final CountRows rows;
  private final int[] cells;
  private final int[] firstRows;
  private final Grouping.Census census = new Grouping.Census();

  /** The largest count so far, of a cell that the file may divide further. */
  private final Map<Part, Integer> parts = new HashMap<>();

  private boolean anyFilled;
  private long blanks;
  private @Nullable String firstDuplicate;

  private record Part(int cell, String stratum) {}

  GivenCounts(Reading shared) {
    this.shared = shared;
    items = shared.rules().items();
    groups = shared.rules().groups();
    layout = groups.cells(items.size());
    personsCode = Template.personsCode(items);
    cappedCode = Template.cappedCode(items);
    reader = new CountReader(shared.options().decimalMark());
    rows = new CountRows(shared, personsCode, cappedCode);
    cells = new int[layout.cells()];
    firstRows = new int[layout.cells()];
  }

  /** The row's codes, or what {@link CellLayout#itemOf} has for a cell that is of no item. */
  List<Code> codes(String cell, List<Code> read) {
    if (layout.cap() > 0 && cell.equalsIgnoreCase(cappedCode)) {
      return List.of(Code.of(cappedCode, layout.items() + 1));
    }
    return layout.persons() && cell.equalsIgnoreCase(personsCode)
        ? List.of(Code.of(personsCode, layout.items()))
        : read;
  }

  /** Refuses a count that cannot be read, whatever its row is about. */
  int read(Row row, int column, String code) {
    String cell = row.cell(column);
    // A row without a code, such as one of units under the header, counts under no terms.
    if (cell.isEmpty() || code.isEmpty()) {
      blanks += code.isEmpty() ? 0 : 1;
      return Entry.Given.BLANK;
    }
    if (row.isMerged(column)) {
      throw row.refuse(
          "shares its count with the row above, in a merged cell. Give each row its own count.");
    }
    anyFilled = true;
    try {
      return (int) Math.min(reader.read(cell, row.isNumeric(column)), Integer.MAX_VALUE);
    } catch (InputException complaint) {
      throw row.refuse(
          "gives the item %s the count %s, which %s"
              .formatted(Fields.quote(code), Fields.quote(cell), complaint.getMessage()));
    }
  }

  boolean hasBlanks() {
    return blanks > 0;
  }

  @Override
  public void check(Entry entry, String stretch) {
    rows.check(entry, Objects.requireNonNull(entry.given()), stretch);
  }

  @Override
  public @Nullable Skip count(Entry entry, PersonValues profile, When when) {
    int count = Objects.requireNonNull(entry.given()).count();
    if (entry.codes().size() == 1 && entry.codes().get(0).items()[0] > layout.items()) {
      cells[layout.cappedCell()] = Math.max(cells[layout.cappedCell()], count);
      return count == Entry.Given.BLANK ? Skip.NO_COUNT : null;
    }
    if (isSubtotal(entry)) {
      return Skip.NOT_DATA;
    }
    if (entry.codes().size() > 1) {
      return shared
          .warnings()
          .leaveOut(
              entry.row(), "gives one count for several codes. Give each item a row of its own.");
    }
    if (!profile.inCohort()) {
      census.add(profile, count > 0 ? 1 : 0);
      return Skip.OUTSIDE_COHORT;
    }
    if (count == Entry.Given.BLANK) {
      return Skip.NO_COUNT;
    }
    int item = entry.codes().get(0).items()[0];
    int group = when.slice() * groups.perSlice() + profile.group();
    int cell = item == layout.items() ? layout.personsCell(group) : layout.cell(group, item);
    int earlier = firstRows[cell] == 0 ? -1 : cells[cell];
    if (entry.properties().length > 0) {
      Part part = new Part(cell, CountRows.stratum(entry));
      earlier = parts.getOrDefault(part, -1);
      if (count > Math.max(earlier, 0)) {
        parts.put(part, count);
      }
    }
    int more = Math.max(0, count - Math.max(earlier, 0));
    cells[cell] = (int) Math.min((long) cells[cell] + more, Integer.MAX_VALUE);
    if (earlier >= 0) {
      if (firstDuplicate == null) {
        firstDuplicate =
            "Rows %d and %d both give a count for %s."
                .formatted(firstRows[cell], entry.row(), name(item, group));
      }
      return Skip.SMALLER_DUPLICATE;
    }
    firstRows[cell] =
        firstRows[cell] == 0 ? (int) Math.min(entry.row(), Integer.MAX_VALUE) : firstRows[cell];
    // A row that says "other" says what it means.
    boolean saysOther =
        Arrays.stream(entry.properties())
            .anyMatch(one -> one != null && one.text().equalsIgnoreCase(Attribute.OTHER));
    census.add(saysOther ? new PersonValues(profile.group(), 0, true) : profile, count);
    return null;
  }

  @Override
  public Totals finish() {
    Warnings warnings = shared.warnings();
    reader.finish();
    if (!anyFilled) {
      throw new InputException(
          "no count is filled in. Write the counts, or a 0 if there are none.");
    }
    rows.finish();
    if (blanks > 0) {
      warnings.add(
          "Counts that are left empty (%d) were taken as 0. If they hide small counts, export the true ones."
              .formatted(blanks));
    }
    if (firstDuplicate != null) {
      warnings.add(
          firstDuplicate
              + " Of such counts only the largest was kept, which may be too low. Give one count of distinct persons for each item, or the records themselves.");
    }
    shared.grouping().check(census, warnings);
    checkWholes(warnings);
    checkCap(warnings);
    long[] byGroup =
        layout.persons()
            ? IntStream.range(0, groups.size())
                .mapToLong(group -> cells[layout.personsCell(group)])
                .toArray()
            : null;
    return new Totals(cells, byGroup, OptionalLong.empty(), OptionalLong.empty(), 0, List.of());
  }

  /** Whether the row is a sum over an attribute, which as {@code other} would count twice. */
  private boolean isSubtotal(Entry entry) {
    return Arrays.stream(entry.properties(), 0, groups.attributes().size())
        .anyMatch(cell -> cell != null && cell.on(null).total());
  }

  /** The whole period and a group's persons should be no less than their parts. */
  private void checkWholes(Warnings warnings) {
    int perGroup = layout.cellsPerGroup();
    int perSlice = perGroup * groups.perSlice();
    for (int cell = 0; cell < perGroup * groups.size(); cell++) {
      int group = cell / perGroup;
      // A cap may keep an item in a slice and drop it in all.
      boolean overAll =
          cells[cell] > cells[cell % perSlice]
              && (layout.cap() == 0 || cell % perGroup == layout.items());
      if (overAll || (layout.persons() && cells[cell] > cells[layout.personsCell(group)])) {
        warnings.add(
            "The counts cannot all be right: row %d gives %s more persons than %s has."
                .formatted(
                    firstRows[cell],
                    name(cell % perGroup, group),
                    overAll ? "the period all" : "the row " + personsCode));
        return;
      }
    }
  }

  /** Under a cap, a group's counts add up to at most that many times its persons. */
  private void checkCap(Warnings warnings) {
    for (int group = 0;
        layout.cap() > 0 && layout.persons() && group < groups.perSlice();
        group++) {
      long[] sums = new long[2];
      for (int part = group; part < groups.size(); part += groups.perSlice()) {
        sums[part == group ? 0 : 1] +=
            Arrays.stream(cells, layout.cell(part, 0), layout.personsCell(part))
                .asLongStream()
                .sum();
      }
      if (Math.max(sums[0], sums[1]) > (long) layout.cap() * cells[layout.personsCell(group)]) {
        warnings.add(
            "The counts cannot keep to the cap: they add up to more than %d times %s. Sending them breaks the privacy promise. Give the records themselves."
                .formatted(layout.cap(), name(layout.items(), group)));
        return;
      }
    }
  }

  private String name(int item, int group) {
    return Fields.quote(item == layout.items() ? personsCode : items.item(item).code())
        + (groups.size() == 1 ? "" : " in " + String.join(", ", groups.valuesOf(group).values()));
  }
}
