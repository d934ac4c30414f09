package dev.hushmax.protocol.internal.noise;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Draws how many of some falling real thresholds lie above a uniform real U in [0, 1).
 *
 * <p>U is known only by its leading bits, and the thresholds only within bounds. An answer is given
 * only if it holds for every real number that fits both; otherwise more bits are drawn and the
 * bounds tightened. So the law is exact. With 32-bit tables, that happens once in about 2^24 draws.
 */
final class Inversion {
  private static final int GUIDE_BITS = 8;
  private static final int SPARE_DIGITS = 24;

  private final IntFunction<List<Interval>> thresholds;
  private final int tableBits;
  private final long[] floors;
  private final long[] ceilings;
  private final int[] guide = new int[1 << GUIDE_BITS];

  /**
   * Takes a function from a number of decimal digits to the thresholds, at about that precision.
   */
  Inversion(IntFunction<List<Interval>> thresholds, int tableBits) {
    this.thresholds = thresholds;
    this.tableBits = tableBits;
    List<Interval> bounds = boundsFor(tableBits);
    // One more entry, of 0, ends every search.
    floors = new long[bounds.size() + 1];
    ceilings = new long[bounds.size() + 1];
    for (int i = 0; i < bounds.size(); i++) {
      floors[i] = scaled(bounds.get(i).low(), tableBits, RoundingMode.FLOOR).longValueExact();
      ceilings[i] = scaled(bounds.get(i).high(), tableBits, RoundingMode.CEILING).longValueExact();
    }
    int above = 0;
    for (int lead = guide.length - 1; lead >= 0; lead--) {
      while (floors[above] >= lead + 1L << tableBits - GUIDE_BITS) {
        above++;
      }
      guide[lead] = above;
    }
  }

  int draw(Uniform uniform) {
    long u = uniform.word() >>> Integer.SIZE - tableBits;
    int above = guide[(int) (u >>> tableBits - GUIDE_BITS)];
    while (u < floors[above]) {
      above++;
    }
    return u >= ceilings[above] ? above : refine(BigInteger.valueOf(u), above, uniform);
  }

  private int refine(BigInteger leadingBits, int known, Uniform uniform) {
    BigInteger u = leadingBits;
    int above = known;
    for (int bits = tableBits + Integer.SIZE; ; bits += Integer.SIZE) {
      u = u.shiftLeft(Integer.SIZE).add(BigInteger.valueOf(uniform.word()));
      List<Interval> bounds = boundsFor(bits);
      while (above < bounds.size()
          && u.compareTo(scaled(bounds.get(above).low(), bits, RoundingMode.FLOOR)) < 0) {
        above++;
      }
      if (above == bounds.size()
          || u.compareTo(scaled(bounds.get(above).high(), bits, RoundingMode.CEILING)) >= 0) {
        return above;
      }
    }
  }

  private List<Interval> boundsFor(int bits) {
    return thresholds.apply(bits / 3 + SPARE_DIGITS);
  }

  private static BigInteger scaled(BigDecimal value, int bits, RoundingMode rounding) {
    BigDecimal scaled = value.multiply(new BigDecimal(BigInteger.ONE.shiftLeft(bits)));
    if (scaled.compareTo(BigDecimal.ONE) < 0) {
      // Rounding e^-5000 would first compute a power of ten with thousands of digits.
      boolean up = rounding == RoundingMode.CEILING && scaled.signum() > 0;
      return up ? BigInteger.ONE : BigInteger.ZERO;
    }
    return scaled.setScale(0, rounding).toBigInteger();
  }
}
