package dev.hushmax.protocol.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Laws;
import dev.hushmax.protocol.Neighbours;
import dev.hushmax.protocol.Noise;
import dev.hushmax.protocol.Population;
import dev.hushmax.protocol.QuestionParameters;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorBoundTest {
  private static final int RUNS = 4000;
  private static final double SAMPLING_ERROR = 4 * Math.sqrt(0.05 * 0.95 / RUNS);

  private static QuestionCalibration calibrate(int servers, int items, QuestionParameters job) {
    return Trial.calibration(
        new Population(new Committee(servers), items, 100_000_000, 1, Neighbours.REPLACE, 1), job);
  }

  /** The chance that the last item loses although it leads all others by {@code gap}. */
  private static double exactMiss(double[] noise, int items, long gap) {
    double[] atMost = noise.clone();
    Arrays.parallelPrefix(atMost, Double::sum);
    double wins = 0;
    for (int m = gap == 0 ? 1 : 0; m < noise.length; m++) {
      wins += noise[m] * Math.pow(atMost[(int) Math.min(m + gap - 1, noise.length - 1)], items - 1);
    }
    return 1 - wins;
  }

  @ParameterizedTest
  @CsvSource({"3, JOINT", "3, SUMMED", "5, SUMMED", "7, SUMMED"})
  void forOneWinnerTheBoundIsTheWorstCasePercentileOrJustAbove(int servers, Noise noise) {
    for (String epsilon : List.of("0.001", "0.02", "0.3", "1", "5", "20")) {
      for (int items : new int[] {2, 1024, 1 << 24}) {
        QuestionParameters job = Asking.ranking(Trial.epsilon(epsilon), 1, noise, 0, null);
        QuestionCalibration calibration = calibrate(servers, items, job);
        double[] law = Laws.noise(noise, servers, calibration.lambda().doubleValue());
        long bound = calibration.errorBound();
        assertThat(exactMiss(law, items, bound + 1)).as("%s %d", job, items).isLessThan(0.05);
        assertThat(exactMiss(law, items, (long) (0.96 * bound)))
            .as("%s %d", job, items)
            .isGreaterThan(0.049);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "3, JOINT, 1, 40, 5, 0,", "3, SUMMED, 1, 40, 40, 0,", "7, SUMMED, 0.01, 3, 2, 0,",
    "5, JOINT, 20, 100, 10, 0,", "3, JOINT, 0.5, 2, 2, 0, 0", "5, SUMMED, 2, 20, 3, 0, 7",
    "3, JOINT, 1, 2, 1, 1,", "3, JOINT, 20, 2, 1, 1,", "3, SUMMED, 20, 2, 1, 8,",
    "7, JOINT, 20, 50, 1, 12,", "5, SUMMED, 0.1, 30, 1, 4, 9", "7, SUMMED, 3, 2, 1, 3,",
    "3, JOINT, 0.001, 10, 1, 6,", "5, JOINT, 1, 10, 1, 11,"
  })
  void theBoundHoldsOnHardDataAndHalfOfItDoesNot(
      int servers, Noise noise, String epsilon, int items, int top, int bits, Integer minCount) {
    QuestionParameters job = Asking.ranking(Trial.epsilon(epsilon), top, noise, bits, minCount);
    QuestionCalibration calibration = calibrate(servers, items, job);
    Model model = new Model(servers, job, calibration);
    long bound = calibration.errorBound();
    assertThat(model.worstChanceOfErrorOf(bound + 1)).isLessThan(0.05 + SAMPLING_ERROR);
    assertThat(model.worstChanceOfErrorOf((bound + 1) / 2)).isGreaterThan(0.05);
  }

  @Test
  void theBoundIsNoMoreThanACountCanBeOnceThatIsKnown() {
    QuestionParameters job = Asking.ranking(Trial.epsilon("1"), 1, Noise.JOINT, 0, null);
    IntFunction<Population> people =
        count -> new Population(new Committee(3), 1024, 1, count, Neighbours.REPLACE, 1);
    assertThat(Trial.calibration(people.apply(10), job).errorBound()).isEqualTo(10);
    assertThat(Trial.calibration(people.apply(0), job).errorBound()).isEqualTo(18);
  }

  /** The mechanism in the clear, on ideal noise. */
  private static final class Model {
    private final SplittableRandom random = new SplittableRandom(1);
    private final int shares;
    private final QuestionParameters job;
    private final int entrants;
    private final int[] noise;

    Model(int servers, QuestionParameters job, QuestionCalibration calibration) {
      this.shares = servers / 2 + 1;
      this.job = job;
      this.entrants = calibration.ranking().entrants();
      double[] atMost = Laws.noise(job.noise(), servers, calibration.lambda().doubleValue());
      Arrays.parallelPrefix(atMost, Double::sum);
      noise =
          random.doubles(RUNS * entrants).mapToInt(u -> ~Arrays.binarySearch(atMost, u)).toArray();
    }

    /**
     * Tries a few leaders at the end of the list, a staircase, and each alignment to the rounding.
     */
    double worstChanceOfErrorOf(long gap) {
      long gamma = 1L << job.truncateBits();
      int most = Math.min(job.top(), entrants - 1);
      double worst = 0;
      for (long base = 0; base < gamma; base += Math.max(1, gamma / 4)) {
        for (int leaders : new TreeSet<>(List.of(1, (most + 1) / 2, most))) {
          long[] plateau = new long[entrants];
          long[] staircase = new long[entrants];
          for (int i = 0; i < entrants; i++) {
            plateau[i] = base + (i < entrants - leaders ? 0 : gap);
            staircase[i] = base + Math.max(0, i + 1 + leaders - entrants) * gap;
          }
          worst = Math.max(worst, Math.max(missRate(plateau, gap), missRate(staircase, gap)));
        }
      }
      return worst;
    }

    private double missRate(long[] counts, long gap) {
      return IntStream.range(0, RUNS).filter(run -> error(counts, run) >= gap).count()
          / (double) RUNS;
    }

    private long error(long[] counts, int run) {
      long[] order = new long[entrants];
      Arrays.setAll(order, i -> -rounded(counts[i] + noise[run * entrants + i]) * entrants + i);
      Arrays.sort(order);
      long error = 0;
      long bestLeft = 0;
      for (int rank = entrants - 1; rank >= 0; rank--) {
        long count = counts[Math.floorMod(order[rank], entrants)];
        bestLeft = Math.max(bestLeft, count);
        error = rank < job.top() ? Math.max(error, bestLeft - count) : 0;
      }
      return error;
    }

    private long rounded(long value) {
      int bits = job.truncateBits();
      long rest = value;
      long sum = 0;
      for (int server = shares - 1; server >= 0; server--) {
        long share = server == 0 ? rest : random.nextInt();
        rest -= share;
        sum += share + (1L << bits >> 1) >> bits;
      }
      return sum;
    }
  }
}
