package dev.hushmax.reader.internal.count;

import dev.hushmax.client.file.Tally;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.Blake3;

/**
 * Chooses which of a person's cells stay under {@code maxItemsPerPerson}, and sums up what is lost.
 * The choice depends on the key, the person and their own cells, and on nothing else.
 *
 * <p>The key must be fresh and secret. Where persons are numbered by row, one more row renumbers
 * the rest, and under a known key that would change what all of them keep.
 */
final class Cap {
  private static final int KEY_BYTES = 32;
  private static final List<Integer> COMPARED = List.of(1, 2, 3, 5, 10, 20, 50, 100);

  private final int cap;
  private final byte[] key;
  private final int[] caps;
  private final long[] persons;
  private final long[] lost;
  private long entries;

  Cap(int cap, byte[] key) {
    this.cap = cap;
    this.key = key;
    caps =
        IntStream.concat(COMPARED.stream().mapToInt(Integer::intValue), IntStream.of(cap))
            .distinct()
            .sorted()
            .toArray();
    persons = new long[caps.length];
    lost = new long[caps.length];
  }

  static byte[] freshKey() {
    byte[] key = new byte[KEY_BYTES];
    new SecureRandom().nextBytes(key);
    return key;
  }

  /**
   * Moves a uniform choice of the first {@code count} cells to the front, and says how many stay.
   *
   * @param part sets the choice in {@code all} apart from that in the other slices
   */
  int keep(long person, int part, int[] cells, int count) {
    if (count <= cap) {
      return count;
    }
    byte[] whose =
        ByteBuffer.allocate(Long.BYTES + Integer.BYTES).putLong(person).putInt(part).array();
    ByteBuffer bits =
        ByteBuffer.wrap(Blake3.initKeyedHash(key).update(whose).doFinalize(cap * Long.BYTES));
    for (int at = 0; at < cap; at++) {

      // With 63 bits, the remainder favours no cell by more than 2^-40.
      int chosen = at + (int) ((bits.getLong() >>> 1) % (count - at));
      int cell = cells[chosen];
      cells[chosen] = cells[at];
      cells[at] = cell;
    }
    return cap;
  }

  /** Notes how many cells a person has before the cap, in {@code all} and in the other slices. */
  void note(int inAll, int inSlices) {
    entries += inAll + inSlices;
    for (int at = 0; at < caps.length; at++) {
      int over = Math.max(0, inAll - caps[at]) + Math.max(0, inSlices - caps[at]);
      lost[at] += over;
      persons[at] += over > 0 ? 1 : 0;
    }
  }

  /** For rising caps, up to the study's or the first that loses nothing. */
  List<Tally.CapLoss> losses() {
    List<Tally.CapLoss> losses = new ArrayList<>();
    for (int at = 0; at < caps.length; at++) {
      if (caps[at] == cap || at == 0 || lost[at - 1] > 0) {
        losses.add(new Tally.CapLoss(caps[at], persons[at], lost[at], entries));
      }
    }
    return List.copyOf(losses);
  }
}
