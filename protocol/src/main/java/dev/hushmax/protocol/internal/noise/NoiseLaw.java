package dev.hushmax.protocol.internal.noise;

import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Epsilon;
import dev.hushmax.protocol.Noise;
import dev.hushmax.protocol.QuestionParameters;
import java.math.BigDecimal;

/** The distribution of the noise on one item. */
public sealed interface NoiseLaw permits JointNoiseLaw, SummedNoiseLaw {
  /** The law for so many draws. A job that both ranks and counts gives each half of its tau. */
  static NoiseLaw of(QuestionParameters job, BigDecimal lambda, Committee committee, int draws) {
    Interval whole = tolerance(job.epsilon());
    Interval tolerance = job.counts() && job.top() > 0 ? whole.over(Interval.of(2)) : whole;
    return job.noise() == Noise.JOINT
        ? JointNoiseLaw.of(lambda, draws, tolerance)
        : new SummedNoiseLaw(lambda, committee, draws, tolerance);
  }

  /** The largest possible noise; anything from 2^32 up stands for "too large for any ring". */
  long largest();

  /**
   * The chances that the noise, divided by {@code 2^shift} and rounded down, is 0, 1, 2 and so on.
   */
  double[] masses(int shift, int count);

  /**
   * The same for the sum of so many draws, less some constant. The negligible tails on both sides
   * are left out.
   */
  double[] massesOfSum(int draws, int shift);

  /** Whether the masses are a quadrature at this shift, and not exact. */
  boolean approximates(int shift);

  /**
   * {@code tau = 2^-40 / (1 + e^epsilon)}. Noise that is within tau of the ideal in total variation
   * turns epsilon-DP into (epsilon, 2^-40)-DP.
   */
  static Interval tolerance(Epsilon epsilon) {
    Interval one = Interval.of(1);
    return one.over(Interval.of(1L << 40).times(one.plus(Interval.exp(epsilon.value()))));
  }
}
