package dev.hushmax.reader.internal.count;

import dev.hushmax.client.file.Tally.Skip;
import dev.hushmax.protocol.CellLayout;
import dev.hushmax.reader.internal.cells.code.Code;
import dev.hushmax.reader.internal.cells.person.PersonTable;
import dev.hushmax.reader.internal.cells.person.Persons;
import dev.hushmax.reader.internal.cells.row.Entry;
import dev.hushmax.reader.internal.cells.row.Grouping;
import dev.hushmax.reader.internal.cells.row.PersonValues;
import dev.hushmax.reader.internal.cells.row.Reading;
import dev.hushmax.reader.internal.cells.row.When;
import dev.hushmax.reader.report.Warnings;
import java.util.BitSet;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Counts distinct persons in records. All of a person's records count in the group of their
 * earliest, which is known only at the end, so until then it keeps each person's items and slices.
 */
final class PersonCounter implements Counter {
  /** A row with more, such as a sample of a VCF, may be cheaper as a bit for every item. */
  private static final int MANY_CODES = 256;

  private final Reading shared;
  private final CellLayout layout;
  private final PersonTable table;
  private final PersonJoin join;
  private long personsCounted;

  PersonCounter(Reading shared, PersonJoin join) {
    this.shared = shared;
    this.join = join;
    table = shared.personTable();
    layout = shared.rules().groups().cells(shared.rules().items().size());
  }

  @Override
  public @Nullable Skip count(Entry entry, PersonValues profile, When when) {
    long person = entry.person();
    if (person == Persons.NOBODY) {

      return Skip.NO_PERSON;
    }
    table.addRecord(person, when.rank(), profile.packed());
    if (when.slice() > 0) {
      table.addFact(person, fact(layout.items(), when.slice()));
    }
    int many = Math.max(MANY_CODES, layout.items() * layout.slices() / Long.SIZE);
    BitSet dense = entry.codes().size() > many ? table.denseFacts(person) : null;
    for (Code code : entry.codes()) {
      for (int item : code.items()) {
        if (dense == null) {
          table.addFact(person, fact(item, when.slice()));
        } else {
          dense.set(fact(item, when.slice()));
        }
      }
    }
    return null;
  }

  @Override
  public Totals finish() {
    Warnings warnings = shared.warnings();

    int[] cells = new int[layout.cells()];
    long[] byGroup = new long[layout.groups()];
    Grouping.Census census = new Grouping.Census();
    table.forEach(
        (index, day, packed, facts, count) -> {
          PersonValues profile = join.complete(index, day, PersonValues.unpacked(packed));
          if (profile == null) {
            return;
          }
          census.add(profile, 1);
          if (profile.inCohort()) {
            add(profile.group(), facts, count, cells, byGroup);
          }
        });
    for (int group = 0; layout.persons() && group < byGroup.length; group++) {
      cells[layout.personsCell(group)] = (int) Math.min(byGroup[group], Integer.MAX_VALUE);
    }
    shared.grouping().check(census, warnings);
    warnings.addAll(shared.persons().warnings());
    return new Totals(
        cells,
        byGroup,
        OptionalLong.of(table.size()),
        OptionalLong.of(personsCounted),
        census.outside());
  }

  /** An item in a slice. The item after the last stands for any record at all. */
  private int fact(int item, int slice) {
    return item * layout.slices() + slice;
  }

  private void add(int group, int[] facts, int count, int[] cells, long[] byGroup) {
    byGroup[group]++;
    int lastItem = -1;
    for (int at = 0; at < count; at++) {
      int item = facts[at] / layout.slices();
      int inSlice = facts[at] % layout.slices() * layout.groupsPerSlice() + group;
      if (item == layout.items()) {
        byGroup[inSlice]++;
        continue;
      }
      if (inSlice != group) {
        cells[layout.cell(inSlice, item)]++;
      }
      // However many slices have the item, it counts once in all.
      if (item != lastItem) {
        cells[layout.cell(group, item)]++;
      }
      lastItem = item;
    }
    personsCounted += lastItem < 0 ? 0 : 1;
  }
}
