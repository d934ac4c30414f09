package dev.hushmax.sealing;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;

/** Shares as little-endian 32-bit words. */
public final class ShareBytes {
  private ShareBytes() {}

  public static byte[] toBytes(int[] words) {
    ByteBuffer bytes =
        ByteBuffer.allocate(Integer.BYTES * words.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asIntBuffer().put(words);
    return bytes.array();
  }

  public static int[] fromBytes(byte[] bytes) {
    int[] words = new int[bytes.length / Integer.BYTES];
    view(bytes).get(words);
    return words;
  }

  /** The words, without a copy. */
  public static IntBuffer view(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
  }
}
