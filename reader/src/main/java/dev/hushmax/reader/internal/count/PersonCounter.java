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
import dev.hushmax.tables.TableRefusals;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;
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
  private final int sought;
  private final @Nullable Cap cap;
  private long personsCounted;

  /** The sought sets that some person has a code of. */
  private int setsMet;

  // One person's item cells in the slice all, and in the others.
  private int[] inAll = new int[0];
  private int[] inSlices = new int[0];

  PersonCounter(Reading shared, PersonJoin join, Supplier<byte[]> capKey) {
    this.shared = shared;
    this.join = join;
    table = shared.personTable();
    layout = shared.rules().groups().cells(shared.rules().items().size());
    sought = shared.rules().groups().soughtSets().size();
    cap = layout.cap() == 0 ? null : new Cap(layout.cap(), capKey.get());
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
    for (int sets = sought == 0 ? 0 : entry.sets(); sets != 0; sets &= sets - 1) {
      table.addFact(person, fact(layout.items() + 1 + Integer.numberOfTrailingZeros(sets), 0));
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
        (person, index, day, packed, facts, count) -> {
          PersonValues profile = join.complete(index, day, PersonValues.unpacked(packed));
          if (profile == null) {
            return;
          }
          if (sought > 0) {
            profile = profile.and(shared.grouping().profile(setsIn(facts, count)));
          }
          census.add(profile, 1);
          if (profile.inCohort()) {
            add(person, profile.group(), facts, count, cells, byGroup);
          }
        });
    for (int group = 0; layout.persons() && group < byGroup.length; group++) {
      cells[layout.personsCell(group)] = (int) Math.min(byGroup[group], Integer.MAX_VALUE);
    }
    warnOfUnmetSets(warnings);
    shared.grouping().check(census, warnings);
    warnings.addAll(shared.persons().warnings());
    return new Totals(
        cells,
        byGroup,
        OptionalLong.of(table.size()),
        OptionalLong.of(personsCounted),
        census.outside(),
        cap == null ? List.of() : cap.losses());
  }

  /**
   * An item in a slice. The item after the last stands for any record at all, and those after it
   * for the sought sets.
   */
  private int fact(int item, int slice) {
    return item * layout.slices() + slice;
  }

  private int setsIn(int[] facts, int count) {
    int sets = 0;
    for (int at = count - 1; at >= 0 && facts[at] >= fact(layout.items() + 1, 0); at--) {
      sets |= 1 << (facts[at] / layout.slices() - layout.items() - 1);
    }
    setsMet |= sets;
    return sets;
  }

  private void warnOfUnmetSets(Warnings warnings) {
    List<List<String>> sets = shared.rules().groups().soughtSets();
    for (int set = 0; set < sought; set++) {
      if ((setsMet >> set & 1) == 0) {
        warnings.add(
            "No person has a code of %s, which the cohort or an attribute goes by. Check that the files and columns with such codes are given."
                .formatted(TableRefusals.quoted(sets.get(set))));
      }
    }
  }

  private void add(long person, int group, int[] facts, int count, int[] cells, long[] byGroup) {
    byGroup[group]++;
    if (inAll.length < count) {
      inAll = new int[count];
      inSlices = new int[count];
    }
    int items = 0;
    int sliced = 0;
    int lastItem = -1;
    for (int at = 0; at < count; at++) {
      int item = facts[at] / layout.slices();
      int inSlice = facts[at] % layout.slices() * layout.groupsPerSlice() + group;
      if (item >= layout.items()) {
        byGroup[inSlice] += item == layout.items() ? 1 : 0;
        continue;
      }
      if (inSlice != group) {
        inSlices[sliced++] = layout.cell(inSlice, item);
      }
      // However many slices have the item, it counts once in all.
      if (item != lastItem) {
        inAll[items++] = layout.cell(group, item);
      }
      lastItem = item;
    }
    personsCounted += items == 0 ? 0 : 1;
    if (cap != null) {
      cap.note(items, sliced);
      cells[layout.cappedCell()] += Math.max(items, sliced) > layout.cap() ? 1 : 0;
      items = cap.keep(person, 0, inAll, items);
      sliced = cap.keep(person, 1, inSlices, sliced);
    }
    for (int at = 0; at < items; at++) {
      cells[inAll[at]]++;
    }
    for (int at = 0; at < sliced; at++) {
      cells[inSlices[at]]++;
    }
  }
}
