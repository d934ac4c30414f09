package dev.hushmax.protocol.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.protocol.Answer;
import dev.hushmax.protocol.Noise;
import dev.hushmax.protocol.Order;
import dev.hushmax.protocol.Question;
import java.util.BitSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MinCountTest {
  private static Asking nobodyHas(int lists, int items, int top, String epsilon, Integer minCount) {
    Question question = Asking.byGroup(lists, Math.max(2, items), false);
    if (items == 1) {
      question = Question.of(question.layout(), BitSet.valueOf(new long[] {1}), question.lists());
    }
    return Asking.of(
        3,
        1000,
        question,
        Asking.job(top, epsilon, Noise.JOINT, minCount, Order.HIGHEST, false),
        new int[question.layout().cells()]);
  }

  /** An item wins a tie against the virtual one, which is last. */
  private static double chanceOfListingAny(int items, double lambda, int minCount) {
    double q = Math.exp(-lambda);
    double chance = 0;
    for (int noise = 0; noise < 40 / lambda; noise++) {
      chance +=
          (1 - q) * Math.pow(q, noise) * (1 - Math.pow(1 - Math.pow(q, minCount + noise), items));
    }
    return chance;
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 1",
    "1, 1, 0.1",
    "2, 2, 1",
    "24, 1, 1",
    "24, 10, 3",
    "1000, 20, 1",
    "72621, 20, 2"
  })
  void theSuggestionIsTheLeastThatKeepsItemsWithNoCasesOffNineteenListsInTwenty(
      int items, int top, String epsilon) {
    QuestionCalibration noise = nobodyHas(1, items, top, epsilon, null).run().calibration();
    int suggested = noise.suggestedMinCount();
    double lambda = noise.lambda().doubleValue();

    assertThat(chanceOfListingAny(items, lambda, suggested)).isLessThanOrEqualTo(0.05);
    assertThat(chanceOfListingAny(items, lambda, (int) (0.98 * suggested) - 1)).isGreaterThan(0.05);
    assertThat(nobodyHas(1, items, top, epsilon, suggested).run().calibration().suggestedMinCount())
        .isEqualTo(suggested);
  }

  @Test
  void aLoneItemWithNoCasesIsSeldomListed() {
    int suggested = nobodyHas(2000, 1, 1, "1", null).run().calibration().suggestedMinCount();

    Answer answer = nobodyHas(2000, 1, 1, "1", suggested).answer(1);

    double expected = 2000 * chanceOfListingAny(1, 1, suggested);
    assertThat((double) answer.lists().stream().filter(list -> !list.items().isEmpty()).count())
        .isBetween(expected - 4 * Math.sqrt(expected), expected + 4 * Math.sqrt(expected))
        .isLessThan(100);
  }
}
