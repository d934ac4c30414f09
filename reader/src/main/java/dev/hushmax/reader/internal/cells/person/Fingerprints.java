package dev.hushmax.reader.internal.cells.person;

import java.nio.charset.StandardCharsets;
import org.apache.commons.codec.digest.MurmurHash3;

/**
 * A set of 64-bit hashes at 11 to 22 bytes each. It is split into shards so that growing never
 * needs one huge array beside another.
 */
public final class Fingerprints {
  private static final int SHARD_BITS = 10;

  private final long[][] shards = new long[1 << SHARD_BITS][2];
  private final int[] sizes = new int[1 << SHARD_BITS];

  /** A text's hash, which is never 0. */
  public static long of(String text) {
    long hash = MurmurHash3.hash128x64(text.getBytes(StandardCharsets.UTF_8))[0];
    return hash == 0 ? 1 : hash;
  }

  /** Adds a hash, and says whether it is new. */
  public boolean add(long hash) {
    int shard = shard(hash);
    long[] slots = shards[shard];
    int slot = slot(slots, hash);
    if (slots[slot] != 0) {
      return false;
    }
    slots[slot] = hash;
    if (++sizes[shard] > slots.length - slots.length / 4 - 1) {
      long[] larger = new long[slots.length * 2];
      for (long kept : slots) {
        if (kept != 0) {
          larger[slot(larger, kept)] = kept;
        }
      }
      shards[shard] = larger;
    }
    return true;
  }

  public boolean contains(long hash) {
    long[] slots = shards[shard(hash)];
    return slots[slot(slots, hash)] != 0;
  }

  private static int shard(long hash) {
    return (int) (hash >>> (Long.SIZE - SHARD_BITS));
  }

  private static int slot(long[] slots, long hash) {
    int mask = slots.length - 1;
    int slot = (int) hash & mask;
    while (slots[slot] != 0 && slots[slot] != hash) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
