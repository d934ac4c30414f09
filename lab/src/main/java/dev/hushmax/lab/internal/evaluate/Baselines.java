package dev.hushmax.lab.internal.evaluate;

import java.util.function.IntToLongFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The mechanisms that the protocol is compared with, simulated in the clear. They use floating
 * point and a fast generator, so they measure accuracy and protect nothing.
 */
record Baselines(Counts counts, double epsilon) {
  /** From this variance up, a sum of coin flips is drawn as a rounded normal. */
  private static final double NORMAL_VARIANCE = 100;

  /** The paper's Algorithm 1, which keeps its noise when it rounds and is then not epsilon-DP. */
  int noiseAndRound(int truncateBits, RandomGenerator random) {
    long half = 1L << truncateBits >> 1;
    return argmax(item -> counts.get(item) + geometric(scale(), random) + half >> truncateBits);
  }

  /** McKenna and Sheldon's: the first item in a random order whose coin comes up. */
  int permuteAndFlip(RandomGenerator random) {
    int[] unseen = IntStream.range(0, counts.items()).toArray();
    for (int left = unseen.length; ; left--) {
      int place = random.nextInt(left);
      int item = unseen[place];
      if (random.nextDouble() < weight(item)) {
        return item;
      }
      unseen[place] = unseen[left - 1];
    }
  }

  /** Each item with a chance in proportion to its weight, by rejection. */
  int exponential(RandomGenerator random) {
    int item;
    do {
      item = random.nextInt(counts.items());
    } while (random.nextDouble() >= weight(item));
    return item;
  }

  /**
   * Each person flips each bit of their own vector. All d bits may change, so each gets epsilon /
   * d. There are as few persons as the counts allow, which favours this mechanism.
   */
  int randomizedResponse(RandomGenerator random) {
    double flip = 1 / (1 + Math.exp(epsilon / counts.items()));
    int persons = counts.largest();
    double variance = persons * flip * (1 - flip);
    return argmax(
        item -> {
          int ones = counts.get(item);
          if (variance < NORMAL_VARIANCE) {
            return ones - flips(ones, flip, random) + flips(persons - ones, flip, random);
          }
          double mean = ones + (persons - 2.0 * ones) * flip;
          return Math.round(random.nextGaussian(mean, Math.sqrt(variance)));
        });
  }

  /** All d sums are revealed, so each needs two-sided geometric noise for epsilon / d. */
  int secureAggregation(RandomGenerator random) {
    double lambda = epsilon / counts.items();
    return argmax(item -> counts.get(item) + geometric(lambda, random) - geometric(lambda, random));
  }

  private double scale() {
    return epsilon / counts.sensitivity();
  }

  private double weight(int item) {
    return Math.exp(scale() * (counts.get(item) - counts.largest()));
  }

  private static long geometric(double lambda, RandomGenerator random) {
    return (long) (random.nextExponential() / lambda);
  }

  /** A binomial, by jumping from one flip to the next. */
  private static int flips(int bits, double chance, RandomGenerator random) {
    double lambda = -Math.log1p(-chance);
    int flips = 0;
    for (long at = geometric(lambda, random); at < bits; at += 1 + geometric(lambda, random)) {
      flips++;
    }
    return flips;
  }

  private int argmax(IntToLongFunction score) {
    int winner = 0;
    long best = Long.MIN_VALUE;
    for (int item = 0; item < counts.items(); item++) {
      long value = score.applyAsLong(item);
      if (value > best) {
        best = value;
        winner = item;
      }
    }
    return winner;
  }
}
