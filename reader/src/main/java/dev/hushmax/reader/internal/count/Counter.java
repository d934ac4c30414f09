package dev.hushmax.reader.internal.count;

import dev.hushmax.client.file.Tally;
import dev.hushmax.client.file.Tally.Skip;
import dev.hushmax.reader.internal.cells.row.Entry;
import dev.hushmax.reader.internal.cells.row.PersonValues;
import dev.hushmax.reader.internal.cells.row.When;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Turns rows into cells, in the way of one of the two forms of file. */
interface Counter {
  /**
   * Refuses what is wrong with a row under any terms. {@code stretch} sets rows of counts apart by
   * their dates.
   */
  default void check(Entry entry, String stretch) {}

  /**
   * Takes a row that passes --where and the period, and says why it adds to no count, if so. It
   * never refuses.
   */
  @Nullable Skip count(Entry entry, PersonValues profile, When when);

  /** Makes the checks that need all rows. */
  Totals finish();

  /**
   * What was counted, before clamping.
   *
   * @param personsByGroup null if the file does not give them
   */
  record Totals(
      int[] cells,
      long @Nullable [] personsByGroup,
      OptionalLong persons,
      OptionalLong personsCounted,
      long personsOutsideCohort,
      List<Tally.CapLoss> capLosses) {}
}
