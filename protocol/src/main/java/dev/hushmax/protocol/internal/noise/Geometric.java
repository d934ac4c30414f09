package dev.hushmax.protocol.internal.noise;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Draws {@code P(m) = (1 - q) q^m} with {@code q = e^-lambda}, exactly and without floating point.
 *
 * <p>{@code q^m} factors over the base-256 digits of m, so they are independent, and each is a
 * geometric cut off at 256. The top digit is not cut off; having no memory, it starts afresh
 * whenever it reaches 256.
 */
final class Geometric {
  static final int BASE = 256;

  /** The top digit reaches 256 with chance at most {@code e^-4}. */
  private static final BigDecimal TOP_DECAY = new BigDecimal("0.015625");

  private final Inversion[] lowDigits;
  private final Inversion topDigit;

  /** A sampler whose tables have {@code tableBits} bits, 8 to 32. That changes only its speed. */
  Geometric(BigDecimal lambda, int tableBits) {
    List<Inversion> digits = new ArrayList<>();
    BigDecimal decay = lambda;
    while (decay.compareTo(TOP_DECAY) < 0) {
      BigDecimal digitDecay = decay;
      digits.add(0, new Inversion(precision -> cutOff(powers(digitDecay, precision)), tableBits));
      decay = decay.multiply(BigDecimal.valueOf(BASE));
    }
    BigDecimal topDecay = decay;
    lowDigits = digits.toArray(Inversion[]::new);
    topDigit = new Inversion(precision -> powers(topDecay, precision), tableBits);
  }

  long draw(Uniform uniform) {
    long value = 0;
    int digit;
    do {
      digit = topDigit.draw(uniform);
      value += digit;
    } while (digit == BASE);
    for (Inversion low : lowDigits) {
      value = value * BASE + low.draw(uniform);
    }
    return value;
  }

  /** The chances {@code e^(-m decay)} of reaching m, for m from 1 to 256. */
  private static List<Interval> powers(BigDecimal decay, int precision) {
    Interval ratio = Interval.exp(decay.negate(), precision);
    return Stream.iterate(ratio, power -> power.times(ratio)).limit(BASE).toList();
  }

  /** The chances of reaching 1 to 255, given that 256 is not reached. */
  private static List<Interval> cutOff(List<Interval> powers) {
    Interval last = powers.get(BASE - 1);
    Interval rest = Interval.of(BigDecimal.ONE, last.digits()).minus(last);
    return powers.stream().limit(BASE - 1).map(power -> power.minus(last).over(rest)).toList();
  }
}
