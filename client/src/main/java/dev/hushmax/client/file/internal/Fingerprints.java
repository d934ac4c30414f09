package dev.hushmax.client.file.internal;

import java.util.Arrays;

/**
 * A set of 64-bit hashes at 11 to 22 bytes each. It is split into shards so that growing never
 * needs one huge array beside another.
 */
final class Fingerprints {
  private static final int SHARD_BITS = 10;

  private final long[][] shards = new long[1 << SHARD_BITS][4];
  private final int[] sizes = new int[1 << SHARD_BITS];

  /** Adds an evenly spread hash, and says whether it is new. */
  boolean add(long hash) {
    int shard = (int) (hash >>> (Long.SIZE - SHARD_BITS));
    long[] slots = shards[shard];
    if (!insert(slots, hash == 0 ? 1 : hash)) {
      return false;
    }
    if (++sizes[shard] > slots.length - slots.length / 4 - 1) {
      shards[shard] = new long[slots.length * 2];
      for (long kept : slots) {
        if (kept != 0) {
          insert(shards[shard], kept);
        }
      }
    }
    return true;
  }

  long size() {
    return Arrays.stream(sizes).asLongStream().sum();
  }

  private static boolean insert(long[] slots, long hash) {
    int mask = slots.length - 1;
    int slot = (int) hash & mask;
    while (slots[slot] != 0 && slots[slot] != hash) {
      slot = (slot + 1) & mask;
    }
    boolean fresh = slots[slot] == 0;
    slots[slot] = hash;
    return fresh;
  }
}
