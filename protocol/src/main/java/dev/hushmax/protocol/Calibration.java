package dev.hushmax.protocol;

import dev.hushmax.protocol.internal.noise.ErrorBound;
import dev.hushmax.protocol.internal.noise.Interval;
import dev.hushmax.protocol.internal.noise.JointNoiseLaw;
import dev.hushmax.protocol.internal.noise.Lambda;
import dev.hushmax.protocol.internal.noise.NoiseLaw;
import dev.hushmax.protocol.internal.noise.SummedNoiseLaw;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** What a job's parameters imply: its noise, its ring and its accuracy. It reads no data. */
public final class Calibration {
  private static final int REMEMBERED = 256;
  private static final Map<Key, Calibration> KNOWN = new ConcurrentHashMap<>();

  private record Key(Population population, JobParameters job) {}

  private final Population population;
  private final JobParameters job;
  private final BigDecimal lambda;
  private final NoiseLaw law;
  private final int ringBits;
  private volatile long errorBound = -1;

  private Calibration(Population population, JobParameters job) {
    this.population = population;
    this.job = job;
    if (job.top() > population.items()) {
      throw new ParameterException(
          "top",
          "top is %d, but there are only %d items. Choose a top of at most that."
              .formatted(job.top(), population.items()));
    }
    lambda = Lambda.of(population, job);
    Interval tolerance = NoiseLaw.tolerance(job.epsilon());
    law =
        job.noise() == Noise.JOINT
            ? JointNoiseLaw.of(lambda, entrants(), tolerance)
            : new SummedNoiseLaw(lambda, population.committee(), entrants(), tolerance);
    ringBits = ringBitsFor(job.truncateBits());
    if (ringBits + job.truncateBits() > Integer.SIZE) {
      throw tooWide();
    }
  }

  /**
   * Calibrates a job. Recent results are remembered, so this is cheap to call on every request.
   *
   * @throws ParameterException if the job asks for more items than there are, or if its noisy
   *     counts do not fit 32 bits
   */
  public static Calibration of(Population population, JobParameters job) {
    if (KNOWN.size() > REMEMBERED) {
      KNOWN.clear();
    }
    return KNOWN.computeIfAbsent(new Key(population, job), key -> new Calibration(population, job));
  }

  /** The exact decay of the noise: each value is {@code e^-lambda} times as likely as the last. */
  public BigDecimal lambda() {
    return new BigDecimal(lambda.stripTrailingZeros().toPlainString());
  }

  /** 2^-40, which pays for the noise being finite. It adds up over jobs, as epsilon does. */
  public double delta() {
    return 0x1p-40;
  }

  /** The width of the numbers that are compared, after truncation. */
  public int ringBits() {
    return ringBits;
  }

  /**
   * With 95% confidence, no reported item's count lies more than this below the best one left,
   * whatever the data. It is never more than a count can be; a population of 0 submissions stands
   * for a study whose size is not yet known, and has no such limit.
   */
  public long errorBound() {
    if (errorBound < 0) {
      long bound = ErrorBound.of(law, lambda, entrants(), population.committee(), job);
      errorBound = population.submissions() == 0 ? bound : Math.min(bound, largestCount());
    }
    return errorBound;
  }

  NoiseLaw law() {
    return law;
  }

  /** The items, and the virtual one of {@code minCount}. */
  int entrants() {
    return population.items() + (job.minCount() == null ? 0 : 1);
  }

  private long largestCount() {
    long counted = (long) population.submissions() * population.maxCount();
    return Math.max(counted, Objects.requireNonNullElse(job.minCount(), 0));
  }

  /** Leaves room for a sign above the largest difference, rounding of h shares included. */
  private int ringBitsFor(int truncateBits) {
    long largest = largestCount() + law.largest() >> truncateBits;
    long rounding = truncateBits == 0 ? 0 : population.committee().computeServers();
    return Long.SIZE - Long.numberOfLeadingZeros(largest + rounding) + 1;
  }

  private ParameterException tooWide() {
    if (largestCount() >= Integer.MAX_VALUE) {
      return new ParameterException(
          "maxCount",
          "%d submissions of counts up to %d do not fit 31 bits. Use a smaller maxCount."
              .formatted(population.submissions(), population.maxCount()));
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
            + " epsilon, or lower top.");
  }
}
