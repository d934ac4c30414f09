package dev.hushmax.protocol.internal.noise;

import dev.hushmax.protocol.internal.random.KeyStream;

/** Exactly uniform integers from a stream. */
final class Uniform {
  private final KeyStream stream;
  private final int[] words = new int[512];
  private int next = words.length;

  Uniform(KeyStream stream) {
    this.stream = stream;
  }

  /** The next 32 bits, unsigned. */
  long word() {
    if (next == words.length) {
      stream.fill(words, words.length);
      next = 0;
    }
    return Integer.toUnsignedLong(words[next++]);
  }

  /** From 0 to {@code bound - 1}, by Lemire's multiplication with rejection. */
  long below(long bound) {
    if (bound > Integer.MAX_VALUE) {
      return belowLarge(bound);
    }
    long product = word() * bound;
    while ((product & 0xFFFFFFFFL) < bound && (product & 0xFFFFFFFFL) < (1L << 32) % bound) {
      product = word() * bound;
    }
    return product >>> 32;
  }

  private long belowLarge(long bound) {
    long value;
    do {
      value = (word() << 32 | word()) >>> Long.numberOfLeadingZeros(bound);
    } while (value >= bound);
    return value;
  }
}
