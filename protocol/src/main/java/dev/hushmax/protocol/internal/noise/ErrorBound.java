package dev.hushmax.protocol.internal.noise;

import dev.hushmax.protocol.Committee;
import java.math.BigDecimal;
import java.util.function.IntPredicate;

/**
 * How far, with 95% confidence and at all ranks together, a reported item's count may lie below the
 * best one left. It reads no data and plays no part in privacy, so it may use floating point.
 *
 * <p>The best item left is one of the true top N, and what beats it is not the true first. So an
 * error of g needs the largest noise outside the first to pass the least noise of the top N by g.
 * For one winner that is also enough, when the best item comes last and leads all others by g, so
 * the bound is exact. Under truncation, the followers' rounding errors count as noise, and values
 * that differ by less than {@code gamma} may tie.
 */
public final class ErrorBound {
  /** A little over 0.95, for what floating point and the clamp of summed noise may lose. */
  private static final double CONFIDENCE = 0.950_001;

  /** Wider noise is measured in coarser steps, and the bound pays for the steps' width. */
  private static final int MOST_STEPS = 2048;

  /** The noise of all items is followed until about {@code e^-20} of its mass is left. */
  private static final int TAIL = 20;

  private final double[] reach;
  private final double[] outsidersBelow;
  private final int leaders;

  private ErrorBound(double[] masses, int items, int leaders) {
    this.leaders = leaders;
    reach = reach(masses);
    outsidersBelow = new double[reach.length];
    outsidersBelow[masses.length] = 1;
    for (int m = masses.length - 1; m >= 0; m--) {

      outsidersBelow[m] = StrictMath.exp((items - leaders) * StrictMath.log1p(-reach[m]));
    }
  }

  /** The bound for {@code top} ranks among {@code items} items, the virtual one included. */
  public static long of(
      NoiseLaw law, BigDecimal lambda, int items, int top, Committee committee, int truncateBits) {
    long gamma = 1L << truncateBits;
    int followers = committee.computeServers() - 1;
    double range = (StrictMath.log(items) + TAIL) / lambda.doubleValue() + followers * (gamma - 1);
    int shift = coarseness(range, MOST_STEPS);
    long step = 1L << shift;
    double[] masses = law.masses(shift, (int) (range / step) + 2);
    for (int i = 0; i < followers && gamma > step; i++) {
      masses = plusUniform(masses, (int) (gamma / step));
    }
    ErrorBound bound = new ErrorBound(masses, items, Math.min(top, items - 1));
    int steps = least(masses.length + 1, lead -> bound.chanceWithin(lead) >= CONFIDENCE);
    long lostToSteps = step - 1 + followers * (Math.min(step, gamma) - 1);
    return (steps + (law.approximates(shift) ? 1 : 0)) * step + lostToSteps + gamma - 1;
  }

  private static double[] plusUniform(double[] masses, int width) {
    double[] sums = new double[masses.length];
    // From the top down, so that the tiny masses there are not lost beside large ones.
    double window = 0;
    for (int m = masses.length - 1; m > -width; m--) {
      window += m >= 0 ? masses[m] : 0;
      if (m + width - 1 < masses.length) {
        sums[m + width - 1] = Math.max(0, window) / width;
        window -= masses[m + width - 1];
      }
    }
    return sums;
  }

  /** The least shift that cuts a range into no more than so many steps. */
  static int coarseness(double range, int mostSteps) {
    int shift = 0;
    while (Math.scalb(range, -shift) > mostSteps) {
      shift++;
    }
    return shift;
  }

  /** For each value, and one past the last, the chance of at least that value. */
  static double[] reach(double[] masses) {
    double[] reach = new double[masses.length + 1];
    for (int m = masses.length - 1; m >= 0; m--) {
      reach[m] = Math.min(1, reach[m + 1] + masses[m]);
    }
    return reach;
  }

  /** The least bound, up to {@code most}, that is safe. */
  static int least(int most, IntPredicate isSafe) {
    int low = 0;
    int high = most;
    while (low < high) {
      int middle = (low + high) / 2;
      if (isSafe.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** Sums, over the least noise m among the leaders, the chance that no rival passes m + lead. */
  private double chanceWithin(int lead) {
    double chance = 0;
    for (int m = 0; m + 1 < reach.length; m++) {
      int over = Math.min(m + lead + 1, reach.length - 1);
      chance += (leadersIn(m, over) - leadersIn(m + 1, over)) * outsidersBelow[over];
    }
    return chance;
  }

  /**
   * The chance that all leaders reach {@code from}, and none but the first reaches {@code over}.
   */
  private double leadersIn(int from, int over) {
    double chance = reach[from];
    double power = reach[from] - reach[over];
    for (int rest = leaders - 1; rest > 0; rest >>= 1) {
      chance *= (rest & 1) == 0 ? 1 : power;
      power *= power;
    }
    return chance;
  }
}
