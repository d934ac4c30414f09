package dev.hushmax.client.file.internal;

import dev.hushmax.client.file.Tally;
import dev.hushmax.client.file.internal.cell.Cells;
import dev.hushmax.client.file.internal.table.Row;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.apache.commons.codec.digest.MurmurHash3;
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
  private final Fingerprints persons = new Fingerprints();
  private final Fingerprints spellings = new Fingerprints();
  private final Fingerprints counted = new Fingerprints();
  private final Fingerprints pairs = new Fingerprints();
  private String id = "";
  private long person;
  private long rows;
  private long firstLookalikeRow;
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
    person = hash(id);
    if (!id.isEmpty()
        && persons.add(person)
        && !spellings.add(hash(plain(id)))
        && firstLookalikeRow == 0) {
      firstLookalikeRow = row.number();
    }
  }

  @Override
  public Tally.@Nullable Skip count(Row row, List<Codes.Code> codes) {
    if (column != Layout.NONE && id.isEmpty()) {
      rowsWithoutPerson++;
      return Tally.Skip.NO_PERSON;
    }
    for (Codes.Code code : codes) {
      if (pairs.add(spread(person ^ spread(~code.item)))) {
        counts[code.item]++;
        counted.add(person);
      }
    }
    return null;
  }

  @Override
  public List<String> finish() {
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

  private static String plain(String id) {
    int from = 0;
    int to = id.endsWith(".0") ? id.length() - 2 : id.length();
    while (from < to && id.charAt(from) == '0') {
      from++;
    }
    return Cells.fold(id.substring(from, to));
  }

  private static long hash(String text) {
    return MurmurHash3.hash128x64(text.getBytes(StandardCharsets.UTF_8))[0];
  }

  /** A bijection in which every bit of the input reaches every bit of the output. */
  private static long spread(long value) {
    long mixed = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
  }
}
