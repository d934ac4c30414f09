package dev.hushmax.protocol.internal.circuit;

import dev.hushmax.protocol.internal.bits.Bits;
import dev.hushmax.protocol.internal.bits.Numbers;
import dev.hushmax.protocol.internal.correlation.Correlations.EdaBit;
import dev.hushmax.protocol.internal.correlation.NeededCorrelations;
import java.util.List;

/** Tests shared 32-bit numbers against a public limit. */
public final class AtMost {
  private AtMost() {}

  public static void plan(NeededCorrelations needs, int lanes) {
    needs.add(NeededCorrelations.Kind.EDA_BIT, lanes, Integer.SIZE);
    LessThan.plan(needs, lanes, Integer.SIZE, 2);
  }

  /**
   * Shares of {@code x <= limit}, with x read as unsigned.
   *
   * <p>With {@code y = x + r}, that holds just if r lies in the cyclic interval from {@code y -
   * limit} to {@code y}. Two comparisons find its ends, and the third term says whether it wraps.
   */
  public static Bits test(Gates gates, Numbers x, int limit) {
    EdaBit r = gates.correlations().edaBit(x.lanes(), Integer.SIZE);
    Numbers y = r.number().add(x);
    gates.opener().open(List.of(y));
    Numbers below = y.copy();
    Numbers span = Numbers.constant(limit + 1, x.lanes(), Integer.SIZE);
    Bits wraps = below.addOrSubtract(span, Bits.ones(x.lanes())).not();
    List<Bits> less = LessThan.compare(gates, List.of(y, below), r, Integer.SIZE);
    return gates.xorPublic(less.get(0).xor(less.get(1)), wraps);
  }
}
