package dev.hushmax.protocol.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Step;
import dev.hushmax.protocol.internal.circuit.AllAtMost;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RangeCheckTest {
  private static Trial trial(int servers, int items, int maxCount, int[] counts) {
    Committee committee = new Committee(servers);
    Run run = RangeCheckRun.of(Trial.CONTEXT, committee, items, maxCount, counts.length / items);
    return Trial.of(run, counts, 1);
  }

  private static void assertFailsJustTheWrong(int servers, int items, int maxCount, int[] counts) {
    BitSet wrong = new BitSet();
    IntStream.range(0, counts.length)
        .filter(i -> counts[i] < 0 || counts[i] > maxCount)
        .forEach(i -> wrong.set(i / items));
    assertThat(trial(servers, items, maxCount, counts).check()).isEqualTo(wrong);
  }

  @ParameterizedTest
  @CsvSource({"3, 1", "3, 1000000", "3, 1000000000", "5, 1000000000", "7, 1"})
  void countsAtEveryEdgeAreJudgedRightlyUnderManyMasks(int servers, int most) {
    int[] edges = {0, 1, most - 1, most, most + 1, -1, -most, Integer.MAX_VALUE, Integer.MIN_VALUE};
    int[] counts = new int[3 * 20 * edges.length];
    for (int submission = 0; submission < counts.length / 3; submission++) {
      counts[3 * submission + submission / edges.length % 3] = edges[submission % edges.length];
    }
    assertFailsJustTheWrong(servers, 3, most, counts);
  }

  @ParameterizedTest
  @CsvSource({
    "3, 72621, 3, 72620", "3, 72621, 3, 72621", "3, 72621, 3, 65536", "3, 72621, 3, 65535",
    "3, 65536, 2, 131071", "3, 150001, 2, 196608", "3, 7, 10000, 65536", "5, 33000, 2, 65999"
  })
  void oneWrongCountFailsItsOwnSubmissionWhereverSlicesCut(
      int servers, int items, int submissions, int wrong) {
    int[] counts = new SplittableRandom(1).ints(items * submissions, 0, 10).toArray();
    counts[wrong] = 10;
    assertFailsJustTheWrong(servers, items, 9, counts);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 9, 255, 256, 500_000, 1_000_000, 1 << 29, 1_000_000_000})
  void inLongSubmissionsEveryEdgeAndEverySingleHighBitIsJudgedRightly(int most) {
    int items = AllAtMost.LEAST_RUN + 3;
    int[] odd =
        IntStream.concat(
                IntStream.of(0, most - 1, most, most + 1, 2 * most, -1, -most, Integer.MAX_VALUE),
                IntStream.range(0, 32).flatMap(bit -> IntStream.of(1 << bit, (1 << bit) - 1)))
            .toArray();
    SplittableRandom random = new SplittableRandom(most);
    int submissions = 6 * odd.length;
    int[] counts = random.ints(items * submissions, 0, most + 1).toArray();
    for (int submission = 0; submission < submissions; submission++) {
      int place = submission < odd.length ? items - 1 : random.nextInt(items);
      counts[items * submission + place] = odd[submission % odd.length];
    }
    assertFailsJustTheWrong(3, items, most, counts);
  }

  @Test
  void longSubmissionsCostAThirdFewerBytesThanShortOnesOfAsManyCounts() {
    Trial hashed = trial(3, 4096, 1_000_000, new int[4096]);
    Trial plain = trial(3, 128, 1_000_000, new int[4096]);
    hashed.check();
    plain.check();
    assertThat((double) hashed.transcript().bytes() / plain.transcript().bytes()).isLessThan(0.7);
  }

  @Test
  void anEmptyListHasNoFailures() {
    assertThat(trial(3, 5, 9, new int[0]).check().isEmpty()).isTrue();
  }

  @Test
  void theVerdictOpensOneBitForEachSubmission() {
    Trial trial = trial(3, 10, 9, new int[10 * 80]);
    trial.perform(Step.slice(0));
    long before = trial.transcript().bytes();
    trial.perform(Step.verdict());
    assertThat(trial.transcript().bytes() - before).isEqualTo(2 * 80 / 8);
  }
}
