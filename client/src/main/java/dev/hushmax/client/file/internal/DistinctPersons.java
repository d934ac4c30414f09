package dev.hushmax.client.file.internal;

import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.Locale;
import org.apache.commons.codec.digest.MurmurHash3;

/** Counts distinct identifiers, and notices two that may be one person's. */
final class DistinctPersons {
  private final Fingerprints exact = new Fingerprints();
  private final Fingerprints plain = new Fingerprints();
  private final String[] ids = new String[Fingerprints.BATCH];
  private final long[] hashes = new long[Fingerprints.BATCH];
  private final long[] rows = new long[Fingerprints.BATCH];
  private int waiting;
  private long firstLookalikeRow;

  /** Adds an identifier and returns its hash. */
  long add(String id, long row) {
    long hash = hash(id);
    ids[waiting] = id;
    hashes[waiting] = hash;
    rows[waiting] = row;
    if (++waiting == Fingerprints.BATCH) {
      flush();
    }
    return hash;
  }

  long size() {
    flush();
    return exact.size();
  }

  /** The first row whose person differs from an earlier one only in spelling, or 0. */
  long firstLookalikeRow() {
    flush();
    return firstLookalikeRow;
  }

  private void flush() {
    BitSet fresh = exact.addAll(hashes, waiting);
    int count = 0;
    for (int i = fresh.nextSetBit(0); i >= 0; i = fresh.nextSetBit(i + 1)) {
      String spelling = plain(ids[i]);
      hashes[count] = spelling.equals(ids[i]) ? hashes[i] : hash(spelling);
      rows[count++] = rows[i];
    }
    int lookalike = plain.addAll(hashes, count).nextClearBit(0);
    if (lookalike < count && firstLookalikeRow == 0) {
      firstLookalikeRow = rows[lookalike];
    }
    waiting = 0;
  }

  private static String plain(String id) {
    int from = 0;
    int to = id.endsWith(".0") ? id.length() - 2 : id.length();
    while (from < to && id.charAt(from) == '0') {
      from++;
    }
    return id.substring(from, to).toLowerCase(Locale.ROOT);
  }

  private static long hash(String text) {
    return MurmurHash3.hash128x64(text.getBytes(StandardCharsets.UTF_8))[0];
  }
}
