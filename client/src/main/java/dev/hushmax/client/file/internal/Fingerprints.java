package dev.hushmax.client.file.internal;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A set of 64-bit hashes at 11 to 22 bytes each. It is split into shards so that growing never
 * needs one huge array beside another.
 */
final class Fingerprints {
  /** How many hashes are best added at once. */
  static final int BATCH = 256;

  private static final int SHARD_BITS = 10;

  private final long[][] shards = new long[1 << SHARD_BITS][4];
  private final int[] sizes = new int[1 << SHARD_BITS];

  /**
   * Adds the first {@code count} of some evenly spread hashes, and says which of them were new.
   *
   * <p>Each hash costs a trip to main memory. The first loop lets the processor make those trips
   * side by side, which one call per hash would not.
   */
  BitSet addAll(long[] hashes, int count) {
    long[] atHome = new long[count];
    for (int i = 0; i < count; i++) {
      long[] slots = shards[shard(hashes[i])];
      atHome[i] = slots[(int) hashes[i] & (slots.length - 1)];
    }
    BitSet fresh = new BitSet(count);
    for (int i = 0; i < count; i++) {
      if ((atHome[i] == 0 || atHome[i] != hashes[i]) && add(hashes[i])) {
        fresh.set(i);
      }
    }
    return fresh;
  }

  private static int shard(long hash) {
    return (int) (hash >>> (Long.SIZE - SHARD_BITS));
  }

  private boolean add(long hash) {
    int shard = shard(hash);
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
