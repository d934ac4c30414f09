package dev.hushmax.protocol.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hushmax.protocol.CellLayout;
import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Epsilon;
import dev.hushmax.protocol.Neighbours;
import dev.hushmax.protocol.Noise;
import dev.hushmax.protocol.Order;
import dev.hushmax.protocol.ParameterException;
import dev.hushmax.protocol.Population;
import dev.hushmax.protocol.Question;
import dev.hushmax.protocol.Question.Sum;
import dev.hushmax.protocol.QuestionParameters;
import dev.hushmax.protocol.QuestionShape;
import dev.hushmax.protocol.Shares;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToLongBiFunction;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class QuestionTest {
  private static final CellLayout LAYOUT = new CellLayout(10, true, 4, 3);
  private static final Epsilon ONE = Trial.epsilon("1");

  private static void assertRefuses(String field, String cause, ThrowingCallable call) {
    assertThatThrownBy(call)
        .hasMessageContaining(cause)
        .isInstanceOfSatisfying(
            ParameterException.class, e -> assertThat(e.field()).isEqualTo(field));
  }

  private static Question of(Sum... lists) {
    return Asking.all(LAYOUT, List.of(lists));
  }

  private static Sum sum(Integer... added) {
    return Sum.of(List.of(added));
  }

  private static QuestionCalibration calibrate(Question question, QuestionParameters job) {
    return calibrate(1000, 1, question, job);
  }

  private static QuestionCalibration calibrate(
      int maxCount, int sites, Question question, QuestionParameters job) {
    Population population =
        new Population(new Committee(3), 2, maxCount, 3, Neighbours.REPLACE, sites);
    return QuestionCalibration.of(population, question.shape(), job);
  }

  private static QuestionParameters job(
      int top,
      int truncateBits,
      Integer minCount,
      Order order,
      boolean counts,
      String countEpsilon) {
    return new QuestionParameters(
        ONE,
        top,
        Noise.JOINT,
        truncateBits,
        minCount,
        order,
        counts,
        countEpsilon == null ? null : new BigDecimal(countEpsilon));
  }

  @Test
  void aGroupThatOccursTwiceOrIsNotTheStudysOrIsAddedToAnotherSliceIsRefused() {
    assertRefuses("question", "twice", () -> of(sum(1, 1)));
    assertRefuses("question", "twice", () -> of(sum(0, 1), sum(1, 2)));
    assertRefuses("question", "twice", () -> of(new Sum(List.of(1), List.of(1))));
    assertRefuses("question", "group 12", () -> of(sum(12)));
    assertRefuses("question", "group -1", () -> of(sum(-1)));
    assertRefuses("question", "needs a list", () -> of());
    assertRefuses("question", "needs a group", () -> of(new Sum(List.of(), List.of(1))));
    assertRefuses("within", "Two periods", () -> of(sum(4, 3)));
    assertRefuses("within", "Two periods", () -> of(new Sum(List.of(0), List.of(4, 8))));
    assertRefuses("among", "no item", () -> Question.of(LAYOUT, new BitSet(), List.of(sum(0))));
    assertRefuses(
        "item",
        "10",
        () -> Question.of(LAYOUT, BitSet.valueOf(new long[] {1 << 10}), List.of(sum(0))));
  }

  @Test
  void theShapeAndTheDigestFollowFromTheGroupsAndNotFromTheirSpelling() {
    Question question = of(new Sum(List.of(9, 8, 10), List.of(4)), sum(0, 1));
    assertThat(question.shape())
        .isEqualTo(new QuestionShape(2, 10, 3, false, 3, 1, true, question.digest()));
    assertThat(of(sum(0), sum(1)).shape().splitsSlice()).isTrue();
    assertThat(of(sum(1, 0))).isEqualTo(of(sum(0, 1)));
    assertThat(
            List.of(
                of(sum(0), sum(1)),
                of(sum(1), sum(0)),
                of(sum(0, 1)),
                of(new Sum(List.of(0), List.of(1))),
                of(new Sum(List.of(1), List.of(0))),
                Question.of(LAYOUT, BitSet.valueOf(new long[] {3}), List.of(sum(0, 1))),
                Question.of(LAYOUT, BitSet.valueOf(new long[] {5}), List.of(sum(0, 1))),
                Asking.all(new CellLayout(10, false, 4, 3), List.of(sum(0, 1)))))
        .extracting(Question::digest)
        .doesNotHaveDuplicates();
  }

  @Test
  void aQuestionSurvivesItsBytesWhichStaySmallAndAreCheckedAgainstTheReadersLayout() {
    Question largest = Question.plain(new CellLayout(Population.MAX_ITEMS, false, 1, 1));
    assertThat(largest.bytes().length).isLessThan(3000);
    assertThat(Question.fromBytes(largest.layout(), largest.bytes())).isEqualTo(largest);
    assertRefuses("question", "more items", () -> Question.fromBytes(LAYOUT, largest.bytes()));

    byte[] bytes = of(sum(0, 1, 2, 3)).bytes();
    assertRefuses(
        "within", "Two periods", () -> Question.fromBytes(new CellLayout(10, true, 2, 6), bytes));
  }

  @Test
  void damagedBytesAreRefusedOrAreAnotherQuestion() {
    Question question = of(new Sum(List.of(8, 9), List.of(4)), sum(0));
    byte[] bytes = question.bytes();
    for (int length = 0; length < bytes.length + 3; length++) {
      byte[] cut = Arrays.copyOf(bytes, length);
      if (length != bytes.length) {
        assertRefuses("question", "malformed", () -> Question.fromBytes(LAYOUT, cut));
      }
    }
    for (int bit = 0; bit < 8 * 36; bit++) {
      byte[] flipped = bytes.clone();
      flipped[bit / 8] ^= (byte) (1 << bit % 8);
      try {
        assertThat(Question.fromBytes(LAYOUT, flipped)).isNotEqualTo(question);
      } catch (ParameterException e) {
        assertThat(e.field()).isIn("question", "within");
      }
    }
  }

  @Test
  void scoresAreThePlainSumsAndReadEachBlockOfCellsWholeAndOnce() {
    CellLayout layout = new CellLayout(30_001, true, 4, 2);
    BitSet items = new BitSet();
    new SplittableRandom(1).ints(500, 0, layout.items()).forEach(items::set);
    Question question =
        Question.of(layout, items, List.of(new Sum(List.of(5, 7), List.of(0, 2)), sum(1, 3)));
    int[] cells = new SplittableRandom(2).ints(layout.cells()).toArray();
    List<String> reads = new ArrayList<>();
    Shares scores =
        question.scores(
            (from, count) -> {
              reads.add(from + "+" + count);
              return Arrays.copyOfRange(cells, (int) from, (int) from + count);
            });

    int[] first = scores.read(0, items.cardinality());
    assertThat(reads).containsExactly("0+65536", "65536+65536", "131072+65536", "196608+43408");
    assertThat(first)
        .isEqualTo(
            items.stream().map(item -> (int) Asking.score(question, cells, 0, item)).toArray());
    assertThat(scores.read(items.cardinality() - 1, 2))
        .containsExactly(
            first[first.length - 1], (int) Asking.score(question, cells, 1, items.nextSetBit(0)));
  }

  @Test
  void parametersThatDoNotGoTogetherAreRefusedByName() {
    Order high = Order.HIGHEST;
    assertRefuses("top", "ask for counts", () -> job(0, 0, null, high, false, null));
    assertRefuses("top", "101", () -> job(101, 0, null, high, true, null));
    assertRefuses("minCount", "LOWEST", () -> job(1, 0, 5, Order.LOWEST, false, null));
    assertRefuses("truncateBits", "LOWEST", () -> job(1, 1, null, Order.LOWEST, false, null));
    assertRefuses("truncateBits", "counts", () -> job(1, 1, null, high, true, null));
    assertRefuses("truncateBits", "top above 1", () -> job(2, 1, null, high, false, null));
    assertRefuses("minCount", "top of 0", () -> job(0, 0, 5, high, true, null));
    assertRefuses("order", "top of 0", () -> job(0, 0, null, Order.LOWEST, true, null));
    assertRefuses("countEpsilon", "top of 0", () -> job(0, 0, null, high, true, "0.5"));
    assertRefuses("countEpsilon", "Ask for counts", () -> job(1, 0, null, high, false, "0.5"));
    assertRefuses("countEpsilon", "decimals", () -> job(1, 0, null, high, true, "1e-999999999"));
    for (String part : List.of("-0.5", "0", "1", "1.0", "1e999999999")) {
      assertRefuses("countEpsilon", "above 0 and below 1", () -> job(1, 0, null, high, true, part));
    }
  }

  @Test
  void parametersThatDoNotGoWithTheQuestionOrDoNotFitTheRingAreRefusedByName() {
    QuestionParameters truncated = job(1, 1, null, Order.HIGHEST, false, null);
    QuestionParameters counts = job(0, 0, null, Order.HIGHEST, true, null);
    Question difference = of(new Sum(List.of(0), List.of(1)));
    assertRefuses("truncateBits", "by", () -> calibrate(of(sum(0), sum(1)), truncated));
    assertRefuses("truncateBits", "minus", () -> calibrate(difference, truncated));
    assertRefuses(
        "top", "only 10 items", () -> calibrate(difference, Asking.top(11, "1", Noise.JOINT)));
    assertRefuses("among", "at most 100", () -> calibrate(Asking.byGroup(1, 101, false), counts));
    assertRefuses(
        "top",
        "12288 results",
        () -> calibrate(Asking.byGroup(4096, 3, false), Asking.top(3, "1", Noise.JOINT)));
    for (QuestionParameters job : List.of(counts, Asking.top(1, "1", Noise.JOINT))) {
      calibrate(400_000_000, 1, of(sum(0)), job);
      assertRefuses("maxCount", "2 groups", () -> calibrate(400_000_000, 1, difference, job));
      assertRefuses(
          "epsilon", "so much noise", () -> calibrate(1, Integer.MAX_VALUE, difference, job));
    }
    Question mostlyLess = of(new Sum(List.of(0), List.of(1, 2)));
    assertRefuses(
        "minCount",
        "Lower it",
        () ->
            calibrate(
                200_000_000, 1, mostlyLess, job(1, 0, 1_000_000_000, Order.HIGHEST, false, null)));
    assertRefuses(
        "countEpsilon",
        "so much noise",
        () -> calibrate(difference, job(1, 0, null, Order.HIGHEST, true, "1e-9")));
  }

  @Test
  void aTopTenWithCountsForEachOfTwentyGroupsHasTheLambdaOfOneTopTen() {
    QuestionParameters job = job(10, 0, null, Order.HIGHEST, true, null);
    QuestionCalibration twenty = calibrate(Asking.byGroup(20, 900, true), job);
    assertThat(twenty.lambda())
        .hasToString("0.0375")
        .isEqualTo(calibrate(Asking.byGroup(1, 900, true), job).lambda());
    assertThat(twenty.countLambda()).hasToString("0.0113636363636");
    assertThat(twenty.countErrorBound()).isEqualTo(264);
    assertThat(twenty.suggestedMinCount())
        .isEqualTo(calibrate(Asking.byGroup(1, 900, true), job).suggestedMinCount());
  }

  @Test
  void aJobThatRanksNothingHasNoLambdaBoundOrMinCount() {
    QuestionCalibration counts = calibrate(of(sum(0)), job(0, 0, null, Order.HIGHEST, true, null));
    assertThat(counts.lambda()).isZero();
    assertThat(counts.errorBound()).isZero();
    assertThat(counts.suggestedMinCount()).isZero();
    assertThat(counts.countLambda()).hasToString("0.090909090909");
  }

  @Test
  void rankingAndCountsEachStayWithinHalfOfTauOverAllTheirDraws() {
    QuestionParameters job = Asking.job(2, "1", Noise.SUMMED, 5, Order.HIGHEST, true);
    QuestionCalibration calibration = calibrate(Asking.byGroup(300, 50, true), job);
    double half = 0x1p-41 / (1 + Math.E);
    ToLongBiFunction<Integer, BigDecimal> largest =
        (draws, lambda) -> 3 * (long) (Math.log(3 * draws / half) / lambda.doubleValue());
    assertThat(calibration.ranking().law().largest())
        .isEqualTo(largest.applyAsLong(300 * 51, calibration.lambda()));
    assertThat(calibration.counts().law().largest())
        .isEqualTo(largest.applyAsLong(300 * 2 * 3, calibration.countLambda()));
  }
}
