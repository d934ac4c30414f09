package dev.hushmax.protocol.internal.noise;

import dev.hushmax.protocol.ParameterException;
import dev.hushmax.protocol.Population;
import dev.hushmax.protocol.QuestionParameters;
import dev.hushmax.protocol.QuestionShape;
import java.math.BigDecimal;
import java.util.Objects;

/** The noise on the scores that are ranked, and the ring that holds their differences. */
public final class RankingNoise {
  private final Population population;
  private final QuestionShape shape;
  private final QuestionParameters job;
  private final int entrants;
  private final long span;
  private final BigDecimal lambda;
  private final NoiseLaw law;
  private final int ringBits;
  private volatile long noiseBound = -1;
  private volatile long safeMinCount = -1;

  /** Throws {@link ParameterException} if the noisy scores do not fit 32 bits. */
  public RankingNoise(Population population, QuestionShape shape, QuestionParameters job) {
    this.population = population;
    this.shape = shape;
    this.job = job;
    entrants = shape.items() + (job.minCount() == null ? 0 : 1);
    ScoreRange range = ScoreRange.of(population, shape);
    span =
        Math.max(range.greatest(), Objects.requireNonNullElse(job.minCount(), 0)) - range.least();
    lambda = Lambda.forRanking(population, shape, job);
    law = NoiseLaw.of(job, lambda, population.committee(), shape.lists() * entrants);
    // Room for a sign above the largest difference, the rounding of h shares included.
    long largest = span + law.largest() >> job.truncateBits();
    long rounding = job.truncateBits() == 0 ? 0 : population.committee().computeServers();
    ringBits = Long.SIZE - Long.numberOfLeadingZeros(largest + rounding) + 1;
    if (width() > Integer.SIZE) {
      throw tooWide(range);
    }
  }

  public BigDecimal lambda() {
    return lambda;
  }

  public NoiseLaw law() {
    return law;
  }

  /** A list's items, and the virtual one of {@code minCount}. */
  public int entrants() {
    return entrants;
  }

  /** The width of the numbers that are compared. */
  public int ringBits() {
    return ringBits;
  }

  /** The width of the noisy scores before truncation. */
  public int width() {
    return ringBits + job.truncateBits();
  }

  /** The error that noise can cause in one list, however large the study. */
  private long noiseBound() {
    if (noiseBound < 0) {
      noiseBound = entrants == 1 ? 0 : bound(law, entrants, job.top());
    }
    return noiseBound;
  }

  /**
   * The least {@code minCount} that no item without cases passes, with 95% confidence for each
   * list. Such an item is listed only if it beats the virtual one, so this is the race for one
   * winner among all the items and the virtual one, whether or not the job has it yet.
   */
  public long safeMinCount() {
    if (safeMinCount < 0) {
      int all = shape.items() + 1;
      NoiseLaw ofAll = NoiseLaw.of(job, lambda, population.committee(), shape.lists() * all);
      safeMinCount = bound(ofAll, all, 1) + 1;
    }
    return safeMinCount;
  }

  private long bound(NoiseLaw noise, int racers, int top) {
    return ErrorBound.of(noise, lambda, racers, top, population.committee(), job.truncateBits());
  }

  /** The same, but no more than two scores can differ, once the study's size is known. */
  public long errorBound() {
    return population.submissions() == 0 ? noiseBound() : Math.min(noiseBound(), span);
  }

  private ParameterException tooWide(ScoreRange range) {
    if (range.span() >= Integer.MAX_VALUE) {
      return range.tooWide();
    }
    if (span >= Integer.MAX_VALUE) {
      return new ParameterException(
          "minCount",
          "minCount lies too far above the least possible difference to fit 31 bits. Lower it.");
    }
    if (job.truncateBits() > 0) {
      return new ParameterException(
          "truncateBits",
          "With truncateBits at %d, the counts and their noise do not fit 31 bits. Truncate fewer"
                  .formatted(job.truncateBits())
              + " bits, or raise epsilon.");
    }
    return new ParameterException(
        "epsilon",
        "An epsilon of %s needs so much noise that the counts no longer fit 31 bits. Raise"
                .formatted(job.epsilon())
            + (job.counts()
                ? " epsilon, or lower top or countEpsilon."
                : " epsilon, or lower top."));
  }
}
