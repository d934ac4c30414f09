package dev.hushmax.protocol.internal.bits;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.List;

/** Packs a message of known length: bit {@code n} is bit {@code n % 8} of byte {@code n / 8}. */
public final class BitWriter {
  private final long length;
  private final byte[] bytes;
  private final LongBuffer words;
  private long pending;
  private int pendingBits;

  /** A writer for exactly so many bits. */
  public BitWriter(long length) {
    this.length = length;
    this.bytes = new byte[bytesFor(length)];
    this.words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
  }

  /** The vectors, one after the other. */
  public static byte[] pack(List<? extends Shared> vectors) {
    BitWriter out = new BitWriter(lengthOf(vectors));
    for (Shared vector : vectors) {
      vector.writeTo(out);
    }
    return out.finish();
  }

  /** The bits that {@link #pack} writes. */
  public static long lengthOf(List<? extends Shared> vectors) {
    long length = 0;
    for (Shared vector : vectors) {
      length += vector.packedBits();
    }
    return length;
  }

  static int bytesFor(long bits) {
    return Math.toIntExact((bits + 7) / 8);
  }

  /** Writes the low {@code count} bits of a value, 1 to 64 of them. */
  public void write(long value, int count) {
    long bits = value & -1L >>> -count;
    pending |= bits << pendingBits;
    pendingBits += count;
    if (pendingBits >= 64) {
      words.put(pending);
      pendingBits -= 64;
      pending = pendingBits == 0 ? 0 : bits >>> count - pendingBits;
    }
  }

  /** Writes the low {@code width} bits of each of {@code count} ints. */
  public void write(int[] values, int from, int count, int width) {
    long mask = -1L >>> -width;
    int end = from + count;
    int i = from;
    for (; i + 1 < end; i += 2) {
      write(values[i] & mask | (long) values[i + 1] << width, 2 * width);
    }
    if (i < end) {
      write(values[i], width);
    }
  }

  void write(long[] source, int count) {
    int whole = count / 64;
    if (pendingBits == 0) {
      words.put(source, 0, whole);
    } else {
      for (int i = 0; i < whole; i++) {
        write(source[i], 64);
      }
    }
    if (count % 64 != 0) {
      write(source[whole], count % 64);
    }
  }

  /** The message, padded with zeros to a whole byte. */
  public byte[] finish() {
    long written = 64L * words.position() + pendingBits;
    if (written != length) {
      throw new IllegalStateException("Packed " + written + " bits instead of " + length + ".");
    }
    for (int i = 0; i < bytesFor(pendingBits); i++) {
      bytes[8 * words.position() + i] = (byte) (pending >>> 8 * i);
    }
    return bytes;
  }
}
