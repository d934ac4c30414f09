package dev.hushmax.protocol;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.Objects;
import java.util.zip.DataFormatException;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.Inflater;

/** Ascending item indexes in a bitmap, so that even 2^24 scattered ones take 3 MB. */
final class ItemSet {
  private final long[] words;

  /** How many items lie before each word, and last how many there are. */
  private final int[] before;

  ItemSet(BitSet items) {
    words = items.toLongArray();
    before = new int[words.length + 1];
    for (int i = 0; i < words.length; i++) {
      before[i + 1] = before[i] + Long.bitCount(words[i]);
    }
  }

  /** Reads the rest of a buffer as {@link #deflate} wrote it, and never more than a study has. */
  static BitSet inflate(ByteBuffer in, int items) {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(in);
      byte[] bitmap = new byte[items / Byte.SIZE + 2];
      inflater.inflate(bitmap);
      if (!inflater.finished() || in.hasRemaining()) {
        throw Sums.malformed();
      }
      return BitSet.valueOf(bitmap);
    } catch (DataFormatException e) {
      throw Sums.malformed();
    } finally {
      inflater.end();
    }
  }

  /** The bitmap as a zlib stream: item {@code i} is bit {@code i % 8} of byte {@code i / 8}. */
  byte[] deflate() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(bytes)) {
      out.write(BitSet.valueOf(words).toByteArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  int size() {
    return before[words.length];
  }

  /** The item with so many smaller ones. */
  int get(int position) {
    Objects.checkIndex(position, size());
    int low = 0;
    int high = words.length - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (before[middle] <= position) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    long word = words[low];
    for (int skipped = before[low]; skipped < position; skipped++) {
      word &= word - 1;
    }
    return Long.SIZE * low + Long.numberOfTrailingZeros(word);
  }

  /** The items at {@code count} positions in a row. */
  int[] range(int from, int count) {
    int[] items = new int[count];
    if (count == 0) {
      return items;
    }
    int first = get(from);
    int index = first >>> 6;
    long word = words[index] & -1L << first;
    for (int i = 0; i < count; i++) {
      while (word == 0) {
        word = words[++index];
      }
      items[i] = Long.SIZE * index + Long.numberOfTrailingZeros(word);
      word &= word - 1;
    }
    return items;
  }
}
