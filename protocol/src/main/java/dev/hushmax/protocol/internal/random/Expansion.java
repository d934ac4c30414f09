package dev.hushmax.protocol.internal.random;

import java.util.Objects;

/** Adds any range of a seed's expansion to a vector, with one cipher for each thread. */
public final class Expansion {
  private static final int INTS_PER_BLOCK = 4;
  private static final ThreadLocal<Expansion> LOCAL = ThreadLocal.withInitial(Expansion::new);

  private final AesCtr aes = new AesCtr();
  private final int[] words = new int[AesCtr.CHUNK / Integer.BYTES];

  private Expansion() {}

  /** Adds, or subtracts, {@code count} words from word {@code first} of the key's stream. */
  public static void accumulate(
      byte[] key, boolean subtract, int[] into, int offset, int first, int count) {
    Objects.checkFromIndexSize(offset, count, into.length);
    Objects.checkFromIndexSize(first, count, Integer.MAX_VALUE);
    Expansion local = LOCAL.get();
    local.aes.start(key, 0, first / INTS_PER_BLOCK);
    local.aes.next(local.words, 0, first % INTS_PER_BLOCK);
    int sign = subtract ? -1 : 1;
    for (int done = 0; done < count; done += local.words.length) {
      local.addNext(sign, into, offset + done, Math.min(local.words.length, count - done));
    }
  }

  private void addNext(int sign, int[] into, int offset, int count) {
    aes.next(words, 0, count);
    for (int i = 0; i < count; i++) {
      into[offset + i] += sign * words[i];
    }
  }
}
