package dev.hushmax.reader.internal.count;

import dev.hushmax.api.Attribute;
import dev.hushmax.api.Groups;
import dev.hushmax.api.InputException;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.check.Fields;
import dev.hushmax.client.file.Tally.Skip;
import dev.hushmax.client.file.UnsettledException;
import dev.hushmax.protocol.CellLayout;
import dev.hushmax.reader.internal.cells.CountReader;
import dev.hushmax.reader.internal.cells.code.Code;
import dev.hushmax.reader.internal.cells.row.Entry;
import dev.hushmax.reader.internal.cells.row.Grouping;
import dev.hushmax.reader.internal.cells.row.PersonProperty;
import dev.hushmax.reader.internal.cells.row.PersonValues;
import dev.hushmax.reader.internal.cells.row.Reading;
import dev.hushmax.reader.internal.cells.row.When;
import dev.hushmax.reader.report.Warnings;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes the counts that a file of counts gives. Two are never added: a person may be in both. */
final class GivenCounts implements Counter {
  private final Reading shared;
  private final ItemList items;
  private final Groups groups;
  private final CellLayout layout;
  private final String personsCode;
  private final CountReader reader;
  private final int[] cells;
  private final int[] firstRows;
  private final BitSet filled = new BitSet();
  private final Grouping.Census census = new Grouping.Census();
  private long blanks;
  private long duplicates;

  GivenCounts(Reading shared) {
    this.shared = shared;
    items = shared.rules().items();
    groups = shared.rules().groups();
    layout = groups.cells(items.size());
    personsCode = Template.personsCode(items);
    reader = new CountReader(shared.options().decimalMark());
    cells = new int[layout.cells()];
    firstRows = new int[layout.cells()];
    if (!groups.attributes().isEmpty() && !shared.options().oneGroupPerPerson()) {
      throw new UnsettledException(
          "counts by group need --one-group-per-person. It vouches that each person has one value of each attribute in all rows: that of their earliest record. Grouping by the age at each visit, say, puts a person in two groups and doubles their privacy loss.",
          "--one-group-per-person",
          null,
          List.of());
    }
  }

  /** Whether a row with this code gives the persons of a group. */
  boolean namesPersons(String code) {
    return layout.persons() && code.equalsIgnoreCase(personsCode);
  }

  /** The cell that stands for a group's persons, as the item after the last. */
  Code personsRow() {
    return Code.of(personsCode, layout.items());
  }

  /** Refuses a count that cannot be read, whatever its row is about. */
  void check(Entry entry) {
    if (!entry.count().isEmpty()) {
      read(entry, entry.codes().isEmpty() ? "" : entry.codes().get(0).text());
    }
  }

  @Override
  public @Nullable Skip count(Entry entry, PersonValues profile, When when) {
    if (entry.codes().stream().noneMatch(Code::isListed)) {
      return null;
    }
    if (entry.codes().size() > 1) {
      throw entry.refuse("gives one count for several codes. Give each item a row of its own.");
    }
    if (!profile.inCohort()) {
      census.add(profile, entry.count().isEmpty() || entry.count().equals("0") ? 0 : 1);
      return Skip.OUTSIDE_COHORT;
    }
    int item = entry.codes().get(0).items()[0];
    int group = when.slice() * groups.perSlice() + profile.group();
    int cell = item == layout.items() ? layout.personsCell(group) : layout.cell(group, item);
    checkFirst(entry, profile, cell, item, group);
    if (entry.count().isEmpty()) {
      blanks++;
      return Skip.NO_COUNT;
    }
    int count = read(entry, code(item));
    cells[cell] = Math.max(cells[cell], count);
    if (filled.get(cell)) {
      duplicates++;
      return Skip.SMALLER_DUPLICATE;
    }
    filled.set(cell);
    // A row that says "other" says what it means.
    boolean saysOther = Arrays.stream(entry.traits()).anyMatch(Attribute.OTHER::equalsIgnoreCase);
    census.add(saysOther ? new PersonValues(profile.group(), 0, true) : profile, count);
    return null;
  }

  @Override
  public Totals finish() {
    Warnings warnings = shared.warnings();
    reader.finish();
    if (blanks > 0 && filled.isEmpty()) {
      warnings.refuseOrWarn(
          new InputException("no count is filled in. Write the counts, or a 0 if there are none."));
    } else if (blanks > 0) {
      warnings.add(
          "Counts that are left empty (%d) were taken as 0. If they hide small counts, export the true ones."
              .formatted(blanks));
    }
    if (duplicates > 0) {
      warnings.add(
          "Where an item has several counts, only the largest was kept, which may be too low.");
    }
    shared.grouping().check(census, warnings);
    checkWholes(warnings);
    long[] byGroup =
        layout.persons()
            ? IntStream.range(0, groups.size())
                .mapToLong(group -> cells[layout.personsCell(group)])
                .toArray()
            : null;
    return new Totals(cells, byGroup, OptionalLong.empty(), OptionalLong.empty(), 0);
  }

  private void checkFirst(Entry entry, PersonValues profile, int cell, int item, int group) {
    if (firstRows[cell] == 0) {
      firstRows[cell] = (int) Math.min(entry.row(), Integer.MAX_VALUE);
    } else if (!shared.options().keepLargest() && !shared.options().alwaysSend()) {
      for (int at = 0; at < groups.attributes().size(); at++) {
        PersonProperty trait = shared.grouping().traits().get(at);
        if ((profile.unfit() >> at & 1) == 1
            && !trait.unfitSpellings().stream().allMatch(Attribute.OTHER::equalsIgnoreCase)) {
          throw trait.unsettled(
              "row %d and row %d both give a count for %s, and counts are not added."
                  .formatted(entry.row(), firstRows[cell], name(item, group)));
        }
      }
      throw new UnsettledException(
          ("row %d (%s) and row %d both give a count for the item %s. They are not added, as a person may be in both."
                  + " Give one count of distinct persons or the records themselves, choose rows with --where,"
                  + " or give --keep-largest.")
              .formatted(
                  entry.row(),
                  Fields.quote(entry.codes().get(0).text()),
                  firstRows[cell],
                  name(item, group)),
          "--keep-largest",
          null,
          List.of());
    }
  }

  /**
   * The whole period and a group's persons must be given, and should be no less than their parts.
   */
  private void checkWholes(Warnings warnings) {
    int perGroup = cells.length / groups.size();
    int perSlice = perGroup * groups.perSlice();
    boolean warned = false;
    for (int cell = filled.nextSetBit(0); cell >= 0; cell = filled.nextSetBit(cell + 1)) {
      int group = cell / perGroup;
      boolean overAll = cells[cell] > cells[cell % perSlice];
      int whole = overAll || !layout.persons() ? cell % perSlice : layout.personsCell(group);
      if (cells[cell] <= cells[whole] || (warned && filled.get(whole))) {
        continue;
      }
      String complaint =
          "row %d gives %s more persons than %s"
              .formatted(
                  firstRows[cell],
                  name(cell % perGroup, group),
                  overAll
                      ? "the period all has. Give a row for all with the distinct persons of the whole period: it is never summed from the slices, as a person may be in several."
                      : "the row %s has. The study counts persons, so give that row for each group, as study template writes it."
                          .formatted(personsCode));
      if (!filled.get(whole)) {
        warnings.refuseOrWarn(new InputException(complaint));
        return;
      }
      warnings.add("The counts cannot all be right: " + complaint);
      warned = true;
    }
  }

  private int read(Entry entry, String code) {
    try {
      return (int) Math.min(reader.read(entry.count(), entry.countIsNumeric()), Integer.MAX_VALUE);
    } catch (InputException complaint) {
      throw entry.refuse(
          "gives the item %s the count %s, which %s"
              .formatted(Fields.quote(code), Fields.quote(entry.count()), complaint.getMessage()));
    }
  }

  private String code(int item) {
    return item == layout.items() ? personsCode : items.item(item).code();
  }

  private String name(int item, int group) {
    return Fields.quote(code(item))
        + (groups.size() == 1 ? "" : " in " + String.join(", ", groups.valuesOf(group).values()));
  }
}
