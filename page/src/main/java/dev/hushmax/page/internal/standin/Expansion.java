package dev.hushmax.page.internal.standin;

import dev.hushmax.sealing.ShareBytes;
import java.nio.ByteBuffer;

/** A seed's expansion, by the browser's AES. */
public final class Expansion {
  private static final int INTS_PER_BLOCK = 4;

  private Expansion() {}

  public static void accumulate(
      byte[] key, boolean subtract, int[] into, int offset, int first, int count) {
    int skipped = first % INTS_PER_BLOCK;
    byte[] counter = ByteBuffer.allocate(16).putInt(12, first / INTS_PER_BLOCK).array();
    int[] words =
        ShareBytes.fromBytes(WebCrypto.aesCtr(key, counter, Integer.BYTES * (skipped + count)));
    for (int i = 0; i < count; i++) {
      into[offset + i] += subtract ? -words[skipped + i] : words[skipped + i];
    }
  }
}
