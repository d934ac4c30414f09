package dev.hushmax.protocol.internal.galois;

import dev.hushmax.protocol.internal.bits.BitReader;
import dev.hushmax.protocol.internal.bits.BitWriter;
import dev.hushmax.protocol.internal.bits.Shared;
import java.util.Arrays;
import java.util.List;

/**
 * Additive shares as ints, in groups that are each sent with only as many bits as they need.
 *
 * @param values the groups, end to end
 */
record Words(List<Group> groups, int[] values) implements Shared {
  /** So many values mod {@code 2^width}. */
  record Group(int count, int width) {}

  /** All zeros. */
  Words(List<Group> groups) {
    this(groups, new int[groups.stream().mapToInt(Group::count).sum()]);
  }

  static long bitsOf(List<Group> groups) {
    return groups.stream().mapToLong(group -> (long) group.count() * group.width()).sum();
  }

  @Override
  public long packedBits() {
    return bitsOf(groups);
  }

  @Override
  public void writeTo(BitWriter out) {
    int from = 0;
    for (Group group : groups) {
      out.write(values, from, group.count(), group.width());
      from += group.count();
    }
  }

  @Override
  public void addFrom(BitReader in) {
    int from = 0;
    for (Group group : groups) {
      in.addTo(values, from, group.count(), group.width());
      from += group.count();
    }
  }

  @Override
  public void readFrom(BitReader in) {
    Arrays.fill(values, 0);
    addFrom(in);
  }
}
