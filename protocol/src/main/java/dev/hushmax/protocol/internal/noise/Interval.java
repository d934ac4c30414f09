package dev.hushmax.protocol.internal.noise;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Bounds on a real number that is not negative. Every operation rounds outwards, so a comparison
 * that succeeds is a proof.
 *
 * @param digits the significant decimal digits that operations keep
 */
public record Interval(BigDecimal low, BigDecimal high, int digits) {
  /** Enough for calibration, whose closest comparisons differ in about the twentieth digit. */
  public static final int USUAL_DIGITS = 40;

  private static final BigDecimal HALF = new BigDecimal("0.5");
  private static final BigDecimal SMALL = new BigDecimal("0.004");

  /** A number that is known exactly. */
  public static Interval of(BigDecimal value, int digits) {
    return new Interval(value, value, digits);
  }

  /** An integer, to be used at the usual precision. */
  public static Interval of(long value) {
    return of(BigDecimal.valueOf(value), USUAL_DIGITS);
  }

  /** {@code e^x} at the usual precision. */
  public static Interval exp(BigDecimal x) {
    return exp(x, USUAL_DIGITS);
  }

  /** {@code e^x}: Taylor's series of a small power-of-two fraction of x, squared back up. */
  public static Interval exp(BigDecimal x, int digits) {
    BigDecimal small = x.abs();
    int halvings = 0;
    for (; small.compareTo(SMALL) > 0; halvings++) {
      small = small.multiply(HALF);
    }
    Interval one = of(BigDecimal.ONE, digits);
    Interval sum = one;
    Interval term = one;
    BigDecimal negligible = BigDecimal.ONE.movePointLeft(digits);
    for (int n = 1; term.high.compareTo(negligible) > 0; n++) {
      term = term.times(of(small, digits)).over(of(n));
      sum = sum.plus(term);
    }
    // Each term is under half the one before, so all the rest are less than the last.
    Interval power = sum.plus(new Interval(BigDecimal.ZERO, term.high, digits));
    for (int i = 0; i < halvings; i++) {
      power = power.times(power);
    }
    return x.signum() < 0 ? one.over(power) : power;
  }

  public Interval plus(Interval other) {
    return new Interval(low.add(other.low, down()), high.add(other.high, up()), digits);
  }

  /** The difference, which the caller knows not to be negative. */
  public Interval minus(Interval other) {
    BigDecimal least = low.subtract(other.high, down()).max(BigDecimal.ZERO);
    return new Interval(least, high.subtract(other.low, up()), digits);
  }

  public Interval times(Interval other) {
    return new Interval(low.multiply(other.low, down()), high.multiply(other.high, up()), digits);
  }

  public Interval over(Interval other) {
    return new Interval(low.divide(other.high, down()), high.divide(other.low, up()), digits);
  }

  /** Whether this number is certainly no larger than the other. */
  public boolean isAtMost(Interval other) {
    return high.compareTo(other.low) <= 0;
  }

  private MathContext down() {
    return new MathContext(digits, RoundingMode.FLOOR);
  }

  private MathContext up() {
    return new MathContext(digits, RoundingMode.CEILING);
  }
}
