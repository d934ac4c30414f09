package dev.hushmax.protocol;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One block of a table's noisy counts, as it is sent and stored.
 *
 * @param least no count lies below this, nor 2^32 or more above it
 * @param residues the counts mod 2^32, as big-endian ints. The array is not copied
 */
@SuppressWarnings("ArrayRecordComponent")
public record CountBlock(long least, byte[] residues) {
  /** Takes no missing counts. */
  public CountBlock {
    Objects.requireNonNull(residues, "residues");
  }

  /** Packs counts that lie within 2^32 of each other. */
  public static CountBlock of(long... counts) {
    ByteBuffer residues = ByteBuffer.allocate(Integer.BYTES * counts.length);
    Arrays.stream(counts).forEach(count -> residues.putInt((int) count));
    return new CountBlock(Arrays.stream(counts).min().orElse(0), residues.array());
  }

  /** The only count from {@code least} up to 2^32 above it that is {@code residue} mod 2^32. */
  public static long decode(long least, int residue) {
    return least + Integer.toUnsignedLong(residue - (int) least);
  }

  /** The count at a place in this block. */
  public long count(int place) {
    return decode(least, ByteBuffer.wrap(residues).getInt(Integer.BYTES * place));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CountBlock block
        && least == block.least
        && Arrays.equals(residues, block.residues);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(residues);
  }

  @Override
  public String toString() {
    return "CountBlock[" + residues.length / Integer.BYTES + " counts]";
  }
}
