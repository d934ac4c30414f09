package dev.hushmax.protocol.internal.noise;

import java.util.Arrays;
import java.util.function.LongToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Laws of whole numbers, as the chances of values in a row, from whichever is the least that
 * matters. Nothing is subtracted, so the chances far out in a tail keep their precision.
 */
final class Masses {
  private static final double NEGLIGIBLE = 1e-20;

  private Masses() {}

  /**
   * A law on the numbers from 0 that has one peak.
   *
   * @param peak at or next to the likeliest value
   * @param rise the chance of the next value over that of the given one
   */
  static double[] around(long peak, LongToDoubleFunction rise) {
    long value = peak;
    double mass = 1;
    while (value > 0 && mass > NEGLIGIBLE) {
      mass /= rise.applyAsDouble(--value);
    }
    DoubleStream.Builder found = DoubleStream.builder();
    while (value <= peak || mass > NEGLIGIBLE) {
      found.add(mass);
      mass *= rise.applyAsDouble(value++);
    }
    double[] masses = found.build().toArray();
    double total = Arrays.stream(masses).sum();
    return Arrays.stream(masses).map(each -> each / total).toArray();
  }

  /** How many of so many coins come up. */
  static double[] binomial(int coins, double chance) {
    return around((long) (coins * chance), up -> (coins - up) * chance / ((up + 1) * (1 - chance)));
  }

  /** One value, plus another times {@code weight}. */
  static double[] plus(double[] first, double[] second, int weight) {
    double[] sums = new double[first.length + weight * (second.length - 1)];
    for (int j = 0; j < second.length; j++) {
      for (int i = 0; i < first.length; i++) {
        sums[i + weight * j] += first[i] * second[j];
      }
    }
    int from = 0;
    int to = sums.length;
    while (sums[from] < NEGLIGIBLE) {
      from++;
    }
    while (sums[to - 1] < NEGLIGIBLE) {
      to--;
    }
    return Arrays.copyOfRange(sums, from, to);
  }

  /** Half of a value, rounded down. */
  static double[] halved(double[] masses) {
    double[] halves = new double[(masses.length + 1) / 2];
    for (int m = 0; m < masses.length; m++) {
      halves[m / 2] += masses[m];
    }
    return halves;
  }
}
