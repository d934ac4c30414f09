package dev.hushmax.reader.internal.count;

import dev.hushmax.api.Groups;
import dev.hushmax.api.ItemList;
import dev.hushmax.client.file.CountingRules;
import dev.hushmax.client.file.Tally;
import dev.hushmax.client.file.Tally.Skip;
import dev.hushmax.protocol.CellLayout;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** The one implementation of {@link Tally}. */
record Counted(
    CountingRules rules,
    Counter.Totals totals,
    String format,
    Columns columns,
    List<String> header,
    List<Tally.Property> properties,
    long rows,
    Map<Skip, Long> skipped,
    Map<String, Long> unknownCodes,
    Map<String, List<String>> prefixes,
    List<String> vouchedFor,
    List<String> warnings)
    implements Tally {
  @Override
  public ItemList items() {
    return rules.items();
  }

  @Override
  public Groups groups() {
    return rules.groups();
  }

  @Override
  public int[] counts() {
    CellLayout layout = groups().cells(items().size());
    int[] counts = new int[layout.items()];
    for (int group = 0; group < layout.groupsPerSlice(); group++) {
      for (int item = 0; item < counts.length; item++) {
        long sum = (long) counts[item] + totals.cells()[layout.cell(group, item)];
        counts[item] = (int) Math.min(sum, Integer.MAX_VALUE);
      }
    }
    return counts;
  }

  @Override
  public int[] cells() {
    return totals.cells().clone();
  }

  @Override
  public OptionalLong persons() {
    return totals.persons();
  }

  @Override
  public OptionalLong persons(int group) {
    long[] persons = totals.personsByGroup();
    return persons == null ? OptionalLong.empty() : OptionalLong.of(persons[group]);
  }

  @Override
  public OptionalLong personsCounted() {
    return totals.personsCounted();
  }

  @Override
  public long personsOutsideCohort() {
    return totals.personsOutsideCohort();
  }

  @Override
  public List<CapLoss> capLosses() {
    return totals.capLosses();
  }

  /** Shows nothing of the data, so that a log line cannot leak it. */
  @Override
  public String toString() {
    return "Tally[" + items().size() + " items]";
  }
}
