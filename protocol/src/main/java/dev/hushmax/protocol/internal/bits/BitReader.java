package dev.hushmax.protocol.internal.bits;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;

/** Unpacks what a {@link BitWriter} packed. */
public final class BitReader {
  private final long length;
  private final byte[] bytes;
  private final LongBuffer words;
  private long position;

  /**
   * A reader of exactly {@code length} bits.
   *
   * @param origin where the bytes came from, for the error if there are too many or too few
   */
  public BitReader(byte[] bytes, long length, String origin) {
    int expected = BitWriter.bytesFor(length);
    if (bytes.length != expected) {
      throw new IllegalStateException(
          origin + " has " + bytes.length + " bytes where the protocol needs " + expected + ".");
    }
    this.length = length;
    this.bytes = bytes;
    this.words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
  }

  /** The next {@code count} bits, 1 to 64 of them. */
  public long read(int count) {
    long from = advance(count);
    int index = (int) (from >>> 6);
    int offset = (int) from & 63;
    long bits = word(index) >>> offset;
    if (offset + count > 64) {
      bits |= word(index + 1) << -offset;
    }
    return bits & -1L >>> -count;
  }

  /** Adds the next {@code count} numbers of {@code width} bits to as many ints, mod 2^width. */
  public void addTo(int[] values, int from, int count, int width) {
    int end = from + count;
    int i = from;
    for (; i + 1 < end; i += 2) {
      long two = read(2 * width);
      values[i] += (int) two;
      values[i + 1] += (int) (two >>> width);
    }
    if (i < end) {
      values[i] += (int) read(width);
    }
  }

  /** The next plane. */
  public Bits bits(int lanes) {
    Bits bits = new Bits(lanes);
    bits.readFrom(this);
    return bits;
  }

  /** The next {@code width} planes. */
  public Numbers numbers(int lanes, int width) {
    return Numbers.of(width, i -> bits(lanes));
  }

  /** Fails if bits are left, which means that writer and reader disagree on the layout. */
  public void finish() {
    if (position != length) {
      throw new IllegalStateException("Unpacked " + position + " bits of " + length + ".");
    }
  }

  void read(long[] into, int count) {
    int whole = count / 64;
    if (position % 64 == 0) {
      words.get((int) (advance(64 * whole) >>> 6), into, 0, whole);
    } else {
      for (int i = 0; i < whole; i++) {
        into[i] = read(64);
      }
    }
    if (count % 64 != 0) {
      into[whole] = read(count % 64);
    }
  }

  private long advance(int count) {
    if (position + count > length) {
      throw new IllegalStateException("Unpacked more than a message's " + length + " bits.");
    }
    position += count;
    return position - count;
  }

  private long word(int index) {
    if (index < words.limit()) {
      return words.get(index);
    }
    long last = 0;
    for (int i = bytes.length - 1; i >= 8 * index; i--) {
      last = last << 8 | bytes[i] & 0xFF;
    }
    return last;
  }
}
