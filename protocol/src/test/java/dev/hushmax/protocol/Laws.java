package dev.hushmax.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.protocol.internal.bits.Bits;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** Distributions worked out apart from the code under test, and ways to hold samples to them. */
public final class Laws {
  /** A right law lies this many standard deviations out about once in 30,000 seeds. */
  public static final double SUSPICIOUS = 4;

  private Laws() {}

  /** The first masses of {@code NB(shape, 1 - e^-lambda)}; shape 1 is the geometric. */
  public static double[] negativeBinomial(double shape, double lambda, int count) {
    double[] masses = new double[count];
    double logChoose = 0;
    for (int m = 0; m < count; m++) {
      masses[m] = Math.exp(logChoose + shape * Math.log(-Math.expm1(-lambda)) - lambda * m);
      logChoose += Math.log((m + shape) / (m + 1));
    }
    return masses;
  }

  /** The ideal noise on one item. */
  public static double[] noise(Noise noise, int servers, double lambda) {
    double shape = noise == Noise.JOINT ? 1 : (double) servers / (servers / 2 + 1);
    return negativeBinomial(shape, lambda, (int) (45 / lambda) + 2);
  }

  /** Each item's chance of having the largest noisy count, with ties to the lower index. */
  public static double[] winners(int[] counts, double[] noise) {
    return truncatedWinners(counts, noise, 1, 1);
  }

  /**
   * The same after each of {@code holders} servers has rounded its share to a multiple of {@code
   * gamma}. The shares are uniform but for their sum, so each holder but the last takes off a
   * uniform remainder.
   */
  public static double[] truncatedWinners(int[] counts, double[] noise, int gamma, int holders) {
    int span = Arrays.stream(counts).max().orElseThrow() + noise.length;
    int remainders = (int) Math.pow(gamma, holders - 1);
    double[][] rounded = new double[counts.length][span / gamma + 2 * holders + 1];
    for (int drawn = 0; drawn < remainders; drawn++) {
      // One gamma more for each holder keeps the index positive, and changes no order.
      int shift = holders * (gamma / 2 + gamma);
      for (int rest = drawn; rest > 0; rest /= gamma) {
        shift -= rest % gamma;
      }
      for (int i = 0; i < counts.length; i++) {
        for (int m = 0; m < noise.length; m++) {
          rounded[i][(counts[i] + m + shift) / gamma] += noise[m] / remainders;
        }
      }
    }
    return largest(rounded);
  }

  /** Each item's chance of being the first largest, given the law of each. */
  private static double[] largest(double[][] laws) {
    double[][] atMost = Arrays.stream(laws).map(Laws::cumulative).toArray(double[][]::new);
    double[] chances = new double[laws.length];
    for (int i = 0; i < laws.length; i++) {
      for (int value = 0; value < laws[i].length; value++) {
        double chance = laws[i][value];
        for (int j = 0; j < laws.length; j++) {
          chance *= j == i ? 1 : atMost[j][value] - (j < i ? laws[j][value] : 0);
        }
        chances[i] += chance;
      }
    }
    return chances;
  }

  /** At {@code n * i + j}, the chance that item i comes first and j second, of n items. */
  public static double[] firstTwo(int[] counts, double[] noise) {
    double[] atMost = cumulative(noise);
    double[] reach = reach(noise);
    int n = counts.length;
    double[] chances = new double[n * n];
    for (int pair = 0; pair < n * n; pair++) {
      int i = pair / n;
      int j = pair % n;
      for (int m = 0; m < noise.length && i != j; m++) {
        int needed = counts[j] + m - counts[i] + (j < i ? 1 : 0);
        double chance = noise[m] * reach[Math.max(0, Math.min(needed, noise.length))];
        for (int k = 0; k < n; k++) {
          int room = counts[j] + m - counts[k] - (k < j ? 1 : 0);
          chance *= k == i || k == j ? 1 : room < 0 ? 0 : atMost[Math.min(room, noise.length - 1)];
        }
        chances[pair] += chance;
      }
    }
    return chances;
  }

  /** The law of one draw less another, plus {@code offset}. */
  public static double[] difference(double[] noise, int offset) {
    double[] law = new double[2 * offset + 1];
    for (int first = 0; first < noise.length; first++) {
      for (int second = 0; second < noise.length; second++) {
        law[Math.max(0, Math.min(2 * offset, offset + first - second))] +=
            noise[first] * noise[second];
      }
    }
    return law;
  }

  /** The chance that two draws differ by more than {@code gap}. */
  public static double fartherApart(double[] noise, long gap) {
    double[] reach = reach(noise);
    return 2
        * IntStream.range(0, noise.length)
            .mapToDouble(m -> noise[m] * reach[(int) Math.min(m + gap + 1, noise.length)])
            .sum();
  }

  private static double[] cumulative(double[] noise) {
    double[] atMost = noise.clone();
    for (int m = 1; m < noise.length; m++) {
      atMost[m] += atMost[m - 1];
    }
    return atMost;
  }

  private static double[] reach(double[] noise) {
    double[] reach = new double[noise.length + 1];
    for (int m = noise.length - 1; m >= 0; m--) {
      reach[m] = reach[m + 1] + noise[m];
    }
    return reach;
  }

  /**
   * The same sample must fail if the code's lambda were a quarter above or below the claimed one.
   */
  public static void assertFitsOnly(double lambda, int[] sample, DoubleFunction<double[]> law) {
    assertThat(misfit(sample, law.apply(lambda))).isLessThan(SUSPICIOUS);
    assertThat(misfit(sample, law.apply(lambda / 1.25))).isGreaterThan(SUSPICIOUS);
    assertThat(misfit(sample, law.apply(lambda / 0.75))).isGreaterThan(SUSPICIOUS);
  }

  /** The {@link #misfit} of two samples' quartiles, taken together, to their being independent. */
  public static double dependence(int[] first, int[] second) {
    int[] rows = quartiles(first);
    int[] columns = quartiles(second);
    double[] law = new double[16];
    Arrays.setAll(law, cell -> share(rows, cell / 4) * share(columns, cell % 4));
    assertThat(Arrays.stream(law).max().orElseThrow()).as("a sample that varies").isLessThan(0.5);
    return misfit(
        IntStream.range(0, rows.length).map(i -> 4 * rows[i] + columns[i]).toArray(), law);
  }

  private static int[] quartiles(int[] sample) {
    int[] sorted = Arrays.stream(sample).sorted().toArray();
    return Arrays.stream(sample)
        .map(
            value ->
                (int)
                    IntStream.of(1, 2, 3)
                        .filter(i -> value > sorted[i * sorted.length / 4])
                        .count())
        .toArray();
  }

  private static double share(int[] sample, int value) {
    return Arrays.stream(sample).filter(other -> other == value).count() / (double) sample.length;
  }

  /**
   * Pearson's chi-square of outcomes against a law, in standard deviations by Wilson and Hilferty's
   * cube root. Neighbouring outcomes are pooled until each cell expects 20 and 2% of the sample.
   */
  public static double misfit(int[] outcomes, double[] law) {
    long[] seen = new long[law.length];
    Arrays.stream(outcomes).forEach(outcome -> seen[Math.min(outcome, law.length - 1)]++);
    double least = Math.max(20, Math.min(0.02 * outcomes.length, 200));
    double chiSquare = 0;
    double expected = 0;
    double left = outcomes.length;
    long observed = 0;
    int freedom = -1;
    for (int m = 0; m < law.length; m++) {
      expected += law[m] * outcomes.length;
      left -= law[m] * outcomes.length;
      observed += seen[m];
      if (expected >= least && left >= least || m == law.length - 1) {
        chiSquare += (observed - expected) * (observed - expected) / expected;
        freedom++;
        expected = 0;
        observed = 0;
      }
    }
    double variance = 2.0 / (9 * freedom);
    return (Math.cbrt(chiSquare / freedom) - 1 + variance) / Math.sqrt(variance);
  }

  /** The uniform law on so many outcomes. */
  public static double[] uniform(int outcomes) {
    double[] law = new double[outcomes];
    Arrays.fill(law, 1.0 / outcomes);
    return law;
  }

  /**
   * Whether no XOR of some rows is constant. Independent uniform rows pass if they are 64 lanes
   * longer than they are many; a mask that is missing or used twice fails.
   */
  public static boolean areIndependent(List<Bits> rows) {
    int lanes = rows.get(0).lanes();
    Map<Integer, Bits> pivots = new HashMap<>(Map.of(0, Bits.ones(lanes)));
    for (Bits original : rows) {
      Bits row = original.copy();
      int lane = 0;
      for (; lane < lanes && (!row.get(lane) || pivots.containsKey(lane)); lane++) {
        if (row.get(lane)) {
          row.xor(pivots.get(lane));
        }
      }
      if (lane == lanes) {
        return false;
      }
      pivots.put(lane, row);
    }
    return true;
  }
}
