package dev.hushmax.client.file.internal;

import dev.hushmax.api.ItemList;
import dev.hushmax.client.file.Tally;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** The one implementation of {@link Tally}. */
record Counted(
    ItemList items,
    int[] counts,
    String format,
    Columns columns,
    long rows,
    OptionalLong persons,
    OptionalLong personsCounted,
    Map<Skip, Long> skipped,
    Map<String, Long> unknownCodes,
    Map<String, List<String>> prefixes,
    List<String> warnings)
    implements Tally {
  @Override
  public int[] counts() {
    return counts.clone();
  }

  /** Shows nothing of the data, so that a log line cannot leak it. */
  @Override
  public String toString() {
    return "Tally[" + items.size() + " items]";
  }
}
