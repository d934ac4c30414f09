package dev.hushmax.protocol.internal.galois;

import dev.hushmax.protocol.internal.bits.Numbers;
import dev.hushmax.protocol.internal.correlation.Correlations.DoubleBit;
import dev.hushmax.protocol.internal.correlation.Correlations.EdaBit;
import dev.hushmax.protocol.internal.correlation.Correlations.Match;
import java.util.Arrays;
import java.util.List;

/**
 * Random bits that are shared as numbers, each perhaps with a random {@code m} and its product.
 *
 * <p>The compute servers open {@code s = u^2 + u} for a random u. Both u and {@code -1 - u} give
 * that s, and one of them is odd, so it says nothing of u's parity. With z the inverse square root
 * of {@code 4s + 1} that is 1 mod 4, {@code z(2u + 1)} is 1 or -1, so {@code b = zu + (z + 1) / 2}
 * is the bit that says whether u is even.
 */
final class BitBatch {
  private static final int CHUNK = ShamirShares.CHUNK;

  /** Correct low bits of {@code (z - 1) / 2} double with each step, from 1 to 32. */
  private static final int NEWTON_STEPS = 5;

  private final boolean withProducts;
  private final Words squares;
  private final int[] bits;
  private final int[] factors;
  private final Words products;
  private int taken;

  BitBatch(ShamirShares shamir, List<Words.Group> groups, boolean withProducts) {
    this.withProducts = withProducts;
    squares = new Words(groups);
    products = new Words(withProducts ? groups : List.of());
    bits = new int[squares.values().length];
    factors = new int[products.values().length];
    int[][] u = new int[ShamirWeights.DEGREE][CHUNK];
    int[][] m = new int[ShamirWeights.DEGREE][CHUNK];
    int[] chunk = new int[CHUNK];
    for (int from = 0; from < bits.length; from += CHUNK) {
      int count = Math.min(CHUNK, bits.length - from);
      shamir.random(u, count);
      shamir.additive(u, chunk, count);
      System.arraycopy(chunk, 0, bits, from, count);
      shamir.product(u, u, chunk, count);
      System.arraycopy(chunk, 0, squares.values(), from, count);
      if (withProducts) {
        shamir.random(m, count);
        shamir.additive(m, chunk, count);
        System.arraycopy(chunk, 0, factors, from, count);
        shamir.product(u, m, chunk, count);
        System.arraycopy(chunk, 0, products.values(), from, count);
      }
    }
    addTo(squares.values(), bits);
  }

  /**
   * This server's terms of {@code s} and {@code um}, to which the lead adds the support servers'.
   */
  List<Words> terms() {
    return List.of(squares, products);
  }

  /** The shares of s, to be opened before {@link #finish}. */
  Words squares() {
    return squares;
  }

  /** Turns shares of {@code u} and {@code um} into shares of {@code b} and {@code bm}. */
  void finish(boolean lead) {
    int[] s = squares.values();
    int[] w = new int[s.length];
    for (int step = 0; step < NEWTON_STEPS; step++) {
      refineRoots(w, s);
    }
    int one = lead ? 1 : 0;
    for (int i = 0; i < bits.length; i++) {
      bits[i] = (2 * w[i] + 1) * bits[i] + one * (w[i] + 1);
    }
    int[] um = products.values();
    for (int i = 0; withProducts && i < um.length; i++) {
      um[i] = (2 * w[i] + 1) * um[i] + (w[i] + 1) * factors[i];
    }
  }

  /** Newton's step for {@code z = 2w + 1}, written in w so that 32 bits suffice. */
  private static void refineRoots(int[] w, int[] s) {
    for (int i = 0; i < w.length; i++) {
      int half = w[i];
      w[i] = half - (2 * half + 1) * ((4 * s[i] + 1) * (half * half + half) + s[i]);
    }
  }

  private static void addTo(int[] sums, int[] values) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += values[i];
    }
  }

  /** The next bits. Their shares' low bits are XOR shares. */
  DoubleBit takeBit(int lanes, int width) {
    taken += lanes;
    Numbers number = lastTaken(bits, lanes, width);
    return new DoubleBit(number.plane(0).copy(), number);
  }

  /** The next bits, as {@code rho} with its {@code m} and their product. */
  Match takeMatch(EdaBit r, int lanes, int width) {
    DoubleBit rho = takeBit(lanes, width);
    return new Match(
        r, rho, lastTaken(factors, lanes, width), lastTaken(products.values(), lanes, width));
  }

  /** The next {@code width} groups of bits, as the digits of one number. */
  EdaBit takeEdaBit(int lanes, int width) {
    int[] number = new int[lanes];
    int[] digits = new int[lanes];
    int[] digit = new int[lanes];
    for (int j = 0; j < width; j++) {
      System.arraycopy(bits, taken, digit, 0, lanes);
      taken += lanes;
      addDigit(number, digits, digit, j);
    }
    return new EdaBit(Numbers.of(number, width), Numbers.of(digits, width), List.of());
  }

  private static void addDigit(int[] number, int[] digits, int[] digit, int place) {
    for (int i = 0; i < digit.length; i++) {
      number[i] += digit[i] << place;
      digits[i] |= (digit[i] & 1) << place;
    }
  }

  private Numbers lastTaken(int[] values, int lanes, int width) {
    return Numbers.of(Arrays.copyOfRange(values, taken - lanes, taken), width);
  }
}
