package dev.hushmax.protocol.internal.noise;

import dev.hushmax.protocol.CountLayout;
import dev.hushmax.protocol.ParameterException;
import dev.hushmax.protocol.Population;
import dev.hushmax.protocol.QuestionParameters;
import dev.hushmax.protocol.QuestionShape;
import java.math.BigDecimal;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The noise on reported counts: the difference of two draws, added mod 2^32. */
public final class CountNoise {
  /** Wider noise is measured in coarser steps, and the bound pays for the steps' width. */
  private static final int MOST_STEPS = 1 << 16;

  private static final int REMEMBERED = 64;

  /** Of the chance to miss, what is kept back for floating point and the clamp of summed noise. */
  private static final double SPARE = 2e-5;

  private record Asked(int counts, double confidence) {}

  private final CountLayout layout;
  private final BigDecimal lambda;
  private final NoiseLaw law;
  private final long least;
  private final Map<Asked, Long> margins = new ConcurrentHashMap<>();

  /** Throws {@link ParameterException} if the noisy counts do not fit 32 bits. */
  public CountNoise(Population population, QuestionShape shape, QuestionParameters job) {
    layout = job.countsOf(shape);
    lambda = Lambda.forCounts(population, shape, job);
    law = NoiseLaw.of(job, lambda, population.committee(), 2 * layout.size());
    ScoreRange range = ScoreRange.of(population, shape);
    least = range.least() - law.largest();
    if (range.span() >= Integer.MAX_VALUE) {
      throw range.tooWide();
    }
    if (range.greatest() + law.largest() - least >= 1L << Integer.SIZE) {
      String field = job.countEpsilon() == null ? "epsilon" : "countEpsilon";
      throw new ParameterException(
          field,
          "The counts need so much noise that they no longer fit 32 bits. Raise %s, or ask for fewer counts."
              .formatted(field));
    }
  }

  public BigDecimal lambda() {
    return lambda;
  }

  public NoiseLaw law() {
    return law;
  }

  public CountLayout layout() {
    return layout;
  }

  /** The least possible noisy count. The greatest lies less than 2^32 above it. */
  public long least() {
    return least;
  }

  /** The least distance from 0 that the noise on a sum of counts stays within, so often. */
  public long margin(int counts, double confidence) {
    if (counts < 1 || !(confidence > 0 && confidence < 1)) {
      throw new IllegalArgumentException("A margin is for some counts, and a chance below 1.");
    }
    if (margins.size() > REMEMBERED) {
      margins.clear();
    }
    return margins.computeIfAbsent(new Asked(counts, confidence), this::measure);
  }

  /** That noise is the difference of two sums, each of one draw for each count. */
  private long measure(Asked asked) {
    // About where a sum of so many geometrics has all but a negligible part of its mass.
    double range = (10 + 18 * Math.sqrt(asked.counts())) / lambda.doubleValue();
    int shift = ErrorBound.coarseness(range, MOST_STEPS);
    long step = 1L << shift;
    double[] masses = law.massesOfSum(asked.counts(), shift);
    double[] reach = ErrorBound.reach(masses);
    double miss = (1 - asked.confidence()) * (1 - SPARE);
    int steps = ErrorBound.least(masses.length, gap -> chanceBeyond(gap, masses, reach) <= miss);
    return (steps + (law.approximates(shift) ? 1 : 0)) * step + step - 1;
  }

  private static double chanceBeyond(int gap, double[] masses, double[] reach) {
    double ahead = 0;
    for (int m = 0; m + gap + 1 < reach.length; m++) {
      ahead += masses[m] * reach[m + gap + 1];
    }
    return 2 * ahead;
  }
}
