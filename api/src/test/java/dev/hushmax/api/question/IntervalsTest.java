package dev.hushmax.api.question;

import static dev.hushmax.api.question.MadeUpTable.rows;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Attribute;
import dev.hushmax.api.Measure;
import dev.hushmax.api.TableView.ViewRow;
import dev.hushmax.api.ViewRequest;
import dev.hushmax.protocol.Noise;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class IntervalsTest {
  private static final int TRIALS = 800;
  private static final int SEEDS = 2;
  private static final int ITEMS = 4;
  private static final List<String> ARMS = List.of("large", "middle", "small", "tiny", "other");

  /** Each arm's items, and last its persons. Nobody has the first item, and all have the last. */
  private static final int[][] TRUTH = {
    {0, 30, 4000, 10_000, 10_000},
    {0, 3, 100, 500, 500},
    {0, 1, 20, 60, 60},
    {0, 1, 1, 3, 3},
    {0, 0, 0, 0, 0}
  };

  private static final List<List<List<String>>> SIDES =
      List.of(
          List.of(List.of("large"), List.of("middle")),
          List.of(List.of("small"), List.of("large")),
          List.of(List.of("tiny"), List.of("small")),
          List.of(List.of("middle", "tiny", "other"), List.of("large", "small")));

  private static double sum(List<String> arms, int cell) {
    return arms.stream().mapToInt(arm -> TRUTH[ARMS.indexOf(arm)][cell]).sum();
  }

  private static double truth(Measure measure, List<String> first, List<String> second, int item) {
    if (measure == Measure.COUNT) {
      return sum(first, item) - sum(second, item);
    }
    double rate = sum(first, item) / sum(first, ITEMS);
    double other = second.isEmpty() ? 0 : sum(second, item) / sum(second, ITEMS);
    return measure == Measure.RATE ? rate - other : rate / other;
  }

  private static ViewRequest.Builder ask(Measure measure, List<String> first, List<String> second) {
    return ViewRequest.builder()
        .measure(measure)
        .top(0)
        .within(Map.of("arm", first))
        .minus(second.isEmpty() ? null : Map.of("arm", second));
  }

  private static boolean holds(ViewRow row, double truth) {
    return row.low().doubleValue() <= truth
        && (row.high() == null || truth <= row.high().doubleValue());
  }

  /** Each value of {@code trial} holds the same persons, and so is one more draw of the noise. */
  @ParameterizedTest
  @EnumSource
  void everyKindOfIntervalHoldsTheTruthNineteenTimesInTwenty(Noise noise) {
    MadeUpTable made =
        MadeUpTable.of(
            MadeUpTable.terms(ITEMS)
                .maxCount(10_000)
                .attributes(
                    List.of(
                        Attribute.banded("trial", IntStream.range(1, TRIALS).boxed().toList()),
                        Attribute.of("arm", ARMS))),
            MadeUpTable.table().by(List.of("trial", "arm")).noise(noise));
    int[] cells =
        IntStream.range(0, TRIALS)
            .flatMap(trial -> Arrays.stream(TRUTH).flatMapToInt(Arrays::stream))
            .toArray();
    List<FinishedTable> tables =
        IntStream.range(0, SEEDS).mapToObj(seed -> made.run(cells, seed)).toList();
    // A count's interval is exact, so 80 of 1,600 miss, give or take 9.
    int most = 80 + 30;

    for (List<List<String>> sides : SIDES) {
      for (Measure measure : Measure.values()) {
        for (List<String> second : List.of(sides.get(1), List.<String>of())) {
          if (measure == Measure.RATIO && second.isEmpty()) {
            continue;
          }
          ViewRequest.Builder request = ask(measure, sides.get(0), second).by(List.of("trial"));
          int[] misses = new int[ITEMS];
          for (ViewRow row : tables.stream().flatMap(t -> rows(t, request).stream()).toList()) {
            double truth = truth(measure, sides.get(0), second, row.index());
            misses[row.index()] += Double.isNaN(truth) || holds(row, truth) ? 0 : 1;
          }
          assertThat(Arrays.stream(misses))
              .as("%s of %s against %s", measure, sides.get(0), second)
              .allMatch(
                  missed -> measure == Measure.COUNT ? missed > 40 && missed < most : missed <= 80);
        }
      }
    }
    for (FinishedTable table : tables) {
      assertThat(rows(table, ViewRequest.builder().by(List.of("trial", "arm"))))
          .as("no list of 4,000 ranks the item that nobody has")
          .isNotEmpty()
          .noneMatch(row -> row.index() == 0);
    }
  }

  /**
   * The extremes are so cautious that random draws would not show it if each sum took the whole 5%.
   * So this puts each sum's noise at the very end of its own part.
   */
  @Test
  void theSumsOfARateShareTheFivePercent() {
    MadeUpTable made =
        MadeUpTable.of(
            MadeUpTable.terms(2).attributes(List.of(Attribute.of("arm", List.of("a")))),
            MadeUpTable.table().by(List.of("arm")));
    FinishedTable any = made.opened(new long[6]);
    long ofTwo = any.noise().countMargin(1, 0.975);
    long ofFour = any.noise().countMargin(1, 0.9875);
    for (int sign : new int[] {1, -1}) {
      for (int beyond = 0; beyond <= 1; beyond++) {
        long two = sign * (ofTwo + beyond);
        long four = sign * (ofFour + beyond);
        FinishedTable alone = made.opened(400 + two, 0, 1000 - two, 0, 0, 0);
        FinishedTable both = made.opened(400 + four, 0, 1000 - four, 200 - four, 0, 2000 + four);
        List<String> first = List.of("a");
        List<String> second = List.of("other");

        assertThat(
                List.of(
                    holds(rows(alone, ask(Measure.RATE, first, List.of())).get(0), 0.4),
                    holds(rows(both, ask(Measure.RATE, first, second)).get(0), 0.4 - 0.1),
                    holds(rows(both, ask(Measure.RATIO, first, second)).get(0), 4)))
            .containsOnly(beyond == 0);
      }
    }
  }
}
