package dev.hushmax.client.file.internal;

import dev.hushmax.client.file.Tally;
import dev.hushmax.client.file.internal.cell.Cells;
import dev.hushmax.client.file.internal.table.Row;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Counts distinct persons per item in records.
 *
 * <p>Only 64-bit hashes are kept, so memory does not depend on the length of an identifier. Equal
 * identifiers have equal hashes: nobody counts twice, on which privacy rests. A collision can only
 * drop a person, and among ten million it has a chance of about 3 in a million.
 */
final class PersonCounter implements Counter {
  private final int column;
  private final int[] counts;
  private final DistinctPersons persons = new DistinctPersons();
  private final Fingerprints counted = new Fingerprints();
  private final Fingerprints pairs = new Fingerprints();
  private final long[] waitingPairs = new long[Fingerprints.BATCH];
  private final long[] waitingPersons = new long[Fingerprints.BATCH];
  private final int[] waitingItems = new int[Fingerprints.BATCH];
  private int waiting;
  private String id = "";
  private long person;
  private long rows;

  private long rowsWithoutPerson;

  /** With no column, each row is a person. */
  PersonCounter(int column, int items) {
    this.column = column;
    counts = new int[items];
  }

  @Override
  public void meet(Row row) {
    rows++;
    if (column == Layout.NONE) {
      person = spread(rows);
      return;
    }
    String cell = Cells.isMissing(row.cell(column)) ? "" : row.cell(column);
    if (cell.equals(id)) {
      return;
    }
    id = cell;
    if (Cells.isRounded(id, row.isNumeric(column))) {
      throw row.refuse(
          "has a person whose identifier a spreadsheet has rounded, so that persons cannot be told"
              + " apart. Export it again with that column as text.");
    }
    if (!id.isEmpty()) {
      person = persons.add(id, row.number());
    }
  }

  @Override
  public Tally.@Nullable Skip count(Row row, List<Codes.Code> codes) {
    if (column != Layout.NONE && id.isEmpty()) {
      rowsWithoutPerson++;
      return Tally.Skip.NO_PERSON;
    }
    for (Codes.Code code : codes) {
      waitingPairs[waiting] = spread(person ^ spread(~code.item));
      waitingPersons[waiting] = person;
      waitingItems[waiting] = code.item;
      if (++waiting == Fingerprints.BATCH) {
        flush();
      }
    }
    return null;
  }

  @Override
  public List<String> finish() {
    flush();
    long firstLookalikeRow = persons.firstLookalikeRow();
    List<String> warnings = new ArrayList<>();
    if (firstLookalikeRow > 0) {
      warnings.add(
          "The person in row "
              + firstLookalikeRow
              + " differs from an earlier one only in case, leading"
              + " zeros or a final .0, and counts as another. If they are one, spell them alike: a person"
              + " who counts twice is less well protected.");
    }
    if (rowsWithoutPerson > 0) {
      warnings.add(
          "Rows with a listed code but no person ("
              + rowsWithoutPerson
              + ") were left out."
              + " If a blank means the person above, as with merged cells, fill it in.");
    }
    return warnings;
  }

  @Override
  public int[] counts() {
    return counts;
  }

  @Override
  public OptionalLong persons() {
    return OptionalLong.of(column == Layout.NONE ? rows : persons.size());
  }

  @Override
  public OptionalLong personsCounted() {
    return OptionalLong.of(counted.size());
  }

  private void flush() {
    BitSet fresh = pairs.addAll(waitingPairs, waiting);
    int count = 0;
    for (int i = fresh.nextSetBit(0); i >= 0; i = fresh.nextSetBit(i + 1)) {
      counts[waitingItems[i]]++;
      waitingPersons[count++] = waitingPersons[i];
    }
    counted.addAll(waitingPersons, count);
    waiting = 0;
  }

  /** A bijection in which every bit of the input reaches every bit of the output. */
  private static long spread(long value) {
    long mixed = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
  }
}
