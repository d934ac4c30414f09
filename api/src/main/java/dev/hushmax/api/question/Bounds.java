package dev.hushmax.api.question;

import dev.hushmax.api.Estimate;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * A noisy figure between the extremes that the true one can take, as long as the noise on each sum
 * behind it is within its margin.
 *
 * @param value not finite where its divisor is not above 0
 * @param high infinite if there is no bound
 */
record Bounds(double value, double low, double high) {
  private static final int DIGITS = 6;

  static Bounds count(long count, long margin) {
    return new Bounds(count, count - margin, count + margin);
  }

  /** A count and its persons are sums of as many counts, so one margin serves both. */
  static Bounds rate(long count, long persons, long margin) {
    double value = persons > 0 ? share(count, persons) : Double.NaN;
    return persons <= margin
        ? new Bounds(value, 0, 1)
        : new Bounds(
            value,
            share(count - margin, persons + margin),
            share(count + margin, persons - margin));
  }

  private static double share(long count, long persons) {
    return Math.max(0, Math.min(1, (double) count / persons));
  }

  Bounds minus(Bounds other) {
    return new Bounds(value - other.value, low - other.high, high - other.low);
  }

  /**
   * @param least a rate that no positive {@code other} lies below, which keeps the lower end finite
   */
  Bounds over(Bounds other, double least) {
    return new Bounds(
        value / other.value,
        low / Math.max(other.high, least),
        other.low > 0 ? high / other.low : Double.POSITIVE_INFINITY);
  }

  /** The ends are rounded outward, so that rounding never loses the truth. */
  Estimate estimate() {
    return new Estimate(
        ifFinite(value, RoundingMode.HALF_EVEN),
        decimal(low, RoundingMode.FLOOR),
        ifFinite(high, RoundingMode.CEILING));
  }

  private static @Nullable BigDecimal ifFinite(double figure, RoundingMode mode) {
    return Double.isFinite(figure) ? decimal(figure, mode) : null;
  }

  private static BigDecimal decimal(double figure, RoundingMode mode) {
    return figure == Math.rint(figure)
        ? BigDecimal.valueOf((long) figure)
        : BigDecimal.valueOf(figure).round(new MathContext(DIGITS, mode));
  }
}
