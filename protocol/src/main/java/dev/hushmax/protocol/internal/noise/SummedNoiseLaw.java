package dev.hushmax.protocol.internal.noise;

import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.internal.random.KeyStream;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The paper's noise: each of k servers draws {@code NB(1/h, 1 - q)}, so any h make a geometric. */
public final class SummedNoiseLaw implements NoiseLaw {
  private static final long TOO_LARGE = 1L << Integer.SIZE;

  private final BigDecimal lambda;
  private final Committee committee;
  private final long clamp;
  private volatile @Nullable Geometric geometric;

  /** The law for so many items. */
  public SummedNoiseLaw(BigDecimal lambda, Committee committee, int items, Interval tolerance) {
    this.lambda = lambda;
    this.committee = committee;
    // A draw is at most a geometric, so it passes B with chance at most q^(B+1).
    Interval allowed = tolerance.over(Interval.of((long) committee.servers() * items));
    double guess = -StrictMath.log(allowed.low().doubleValue()) / lambda.doubleValue();
    long least = (long) Math.min(TOO_LARGE, Math.max(0, guess - 1.5));
    while (least < TOO_LARGE
        && !Interval.exp(lambda.multiply(BigDecimal.valueOf(-least - 1))).isAtMost(allowed)) {
      least++;
    }
    this.clamp = least;
  }

  /** B, the most that one server adds to one item. */
  public long clamp() {
    return clamp;
  }

  /**
   * Adds one server's noise to each value.
   *
   * <p>Given a sum of h independent {@code NB(1/h)}, the first is Beta-binomial. That is also the
   * total length of the cycles of a uniform permutation that are kept with chance 1/h each; and the
   * cycle of any one element has a uniform length.
   */
  public void addTo(int[] values, KeyStream own) {
    Geometric sums = geometric();
    Uniform uniform = new Uniform(own);
    int parts = committee.computeServers();
    for (int i = 0; i < values.length; i++) {
      long kept = 0;
      for (long rest = sums.draw(uniform); rest > 0; ) {
        long cycle = 1 + uniform.below(rest);
        kept += uniform.below(parts) == 0 ? cycle : 0;
        rest -= cycle;
      }
      values[i] += (int) Math.min(kept, clamp);
    }
  }

  private Geometric geometric() {
    Geometric known = geometric;
    if (known == null) {
      known = new Geometric(lambda, Integer.SIZE);
      geometric = known;
    }
    return known;
  }

  @Override
  public long largest() {
    return committee.servers() * clamp;
  }

  @Override
  public double[] masses(int shift, int count) {
    double shape = (double) committee.servers() / committee.computeServers();
    double decay = lambda.doubleValue();
    double[] masses = new double[count];
    if (!approximates(shift)) {
      double q = StrictMath.exp(-decay);
      masses[0] = StrictMath.pow(-StrictMath.expm1(-decay), shape);
      for (int m = 1; m < count; m++) {
        masses[m] = masses[m - 1] * q * (m - 1 + shape) / m;
      }
      return masses;
    }
    // The mass at m is q^m Gamma(m + r) / m! times a constant, and that ratio is (m + r/2)^(r-1).
    double sum = 0;
    for (int m = 0; m < count; m++) {
      double middle = Math.scalb(m + 0.5, shift) - 0.5;
      masses[m] = StrictMath.exp((shape - 1) * StrictMath.log(middle + shape / 2) - decay * middle);
      sum += masses[m];
    }
    for (int m = 0; m < count; m++) {
      masses[m] /= sum;
    }
    return masses;
  }

  /** The sum is a negative binomial too. From one step to the next, it rises as at their border. */
  @Override
  public double[] massesOfSum(int draws, int shift) {
    double shape = (double) draws * committee.servers() / committee.computeServers();
    double decay = lambda.doubleValue();
    double step = 1L << shift;
    return Masses.around(
        (long) ((shape - 1) / StrictMath.expm1(decay) / step),
        m -> StrictMath.exp(step * (StrictMath.log1p((shape - 1) / ((m + 1) * step)) - decay)));
  }

  @Override
  public boolean approximates(int shift) {
    return shift > 0;
  }
}
