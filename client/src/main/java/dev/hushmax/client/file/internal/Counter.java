package dev.hushmax.client.file.internal;

import dev.hushmax.client.file.Tally;
import dev.hushmax.client.file.internal.table.Row;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Turns rows into counts, in the way of one of the two forms of file. */
interface Counter {
  /** Sees each row of data first, whether or not it will count. */
  default void meet(Row row) {}

  /** Counts the row last met for its listed codes, or says why not. */
  Tally.@Nullable Skip count(Row row, List<Codes.Code> codes);

  /** Makes the checks that need the whole file, and returns the warnings. */
  List<String> finish();

  /** After {@link #finish}, the counts before clamping, at most {@link Integer#MAX_VALUE}. */
  int[] counts();

  default OptionalLong persons() {
    return OptionalLong.empty();
  }

  default OptionalLong personsCounted() {
    return OptionalLong.empty();
  }
}
