package dev.hushmax.protocol.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.protocol.CellLayout;
import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.GroupPersons;
import dev.hushmax.protocol.Laws;
import dev.hushmax.protocol.Neighbours;
import dev.hushmax.protocol.Noise;
import dev.hushmax.protocol.Order;
import dev.hushmax.protocol.Population;
import dev.hushmax.protocol.Question;
import dev.hushmax.protocol.Question.Sum;
import dev.hushmax.protocol.QuestionParameters;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The exact privacy loss of the ideal mechanism at the calibrated lambdas, over every person of a
 * tiny study: three items, two groups, and the slices all, Q1 and Q2. Where the loss is epsilon
 * itself, a calibration that dropped any factor would exceed it.
 */
class PrivacyLossTest {
  private static final int ITEMS = 3;
  private static final CellLayout LAYOUT = new CellLayout(ITEMS, true, 2, 3);
  private static final double EPSILON = 3;

  private static final Map<String, List<Sum>> QUESTIONS =
      Map.of(
          "plain", List.of(Sum.of(List.of(0, 1))),
          "within", List.of(Sum.of(List.of(2))),
          "by sex", List.of(Sum.of(List.of(0)), Sum.of(List.of(1))),
          "by period", List.of(Sum.of(List.of(2, 3)), Sum.of(List.of(4, 5))),
          "by both", IntStream.range(2, 6).mapToObj(group -> Sum.of(List.of(group))).toList(),
          "minus sex", List.of(new Sum(List.of(0), List.of(1))),
          "minus period", List.of(new Sum(List.of(4, 5), List.of(2, 3))),
          "by sex minus period",
              List.of(new Sum(List.of(4), List.of(2)), new Sum(List.of(5), List.of(3))),
          "by period minus sex",
              List.of(new Sum(List.of(2), List.of(3)), new Sum(List.of(4), List.of(5))));

  /** Those, and the ones that read the slice all beside others, which matters under a cap. */
  private static final Map<String, List<Sum>> CAPPED = new HashMap<>(QUESTIONS);

  static {
    CAPPED.put(
        "by all slices",
        List.of(Sum.of(List.of(0, 1)), Sum.of(List.of(2, 3)), Sum.of(List.of(4, 5))));
    CAPPED.put(
        "by sex and two slices",
        IntStream.range(0, 4).mapToObj(group -> Sum.of(List.of(group))).toList());
    CAPPED.put("minus all", List.of(new Sum(List.of(2, 3), List.of(0, 1))));
  }

  static Stream<Arguments> everyKind() {
    return withEachNeighbours(QUESTIONS);
  }

  static Stream<Arguments> everyCappedKind() {
    return withEachNeighbours(CAPPED);
  }

  private static Stream<Arguments> withEachNeighbours(Map<String, List<Sum>> questions) {
    return questions.keySet().stream()
        .sorted()
        .flatMap(name -> Arrays.stream(Neighbours.values()).map(kind -> Arguments.of(name, kind)));
  }

  private static double loss(
      String name,
      Neighbours neighbours,
      int sites,
      int top,
      Integer minCount,
      Order order,
      boolean counts) {
    QuestionParameters job = Asking.job(top, "3", Noise.JOINT, minCount, order, counts);
    return new Enumeration(Asking.all(LAYOUT, QUESTIONS.get(name)), neighbours, sites, job).loss();
  }

  private static void assertIsEpsilon(double loss) {
    assertThat(loss).isBetween(EPSILON - 1e-8, EPSILON + 1e-11);
  }

  @ParameterizedTest
  @MethodSource("everyKind")
  void aRankingLosesExactlyEpsilon(String name, Neighbours neighbours) {
    assertIsEpsilon(loss(name, neighbours, 1, 2, null, Order.HIGHEST, false));
    assertIsEpsilon(loss(name, neighbours, 1, 1, null, Order.LOWEST, false));
    // The virtual item is a rival that no person moves.
    assertThat(loss(name, neighbours, 1, 2, 3, Order.HIGHEST, false))
        .isBetween(0.9 * EPSILON, EPSILON + 1e-11);
  }

  /**
   * A difference of two periods is charged for both, though one person's two cells cancel. Only a
   * replacement within one list moves such a count by 2.
   */
  @ParameterizedTest
  @MethodSource("everyKind")
  void countsAloneLoseExactlyEpsilonOrHalfOfIt(String name, Neighbours neighbours) {
    boolean half =
        name.equals("by sex minus period")
            || name.equals("minus period") && neighbours == Neighbours.ADD_REMOVE;
    assertIsEpsilon((half ? 2 : 1) * loss(name, neighbours, 1, 0, null, Order.HIGHEST, true));
  }

  /** A replaced person cannot always be the worst for the ranking and for the counts at once. */
  @ParameterizedTest
  @MethodSource("everyKind")
  void aRankingWithCountsLosesAtMostEpsilonAndNearlyAllOfIt(String name, Neighbours neighbours) {
    assertThat(loss(name, neighbours, 1, 2, null, Order.HIGHEST, true))
        .isBetween(0.8 * EPSILON, EPSILON + 1e-11);
  }

  @ParameterizedTest
  @EnumSource(Neighbours.class)
  void aPersonAtTwoSitesLosesExactlyEpsilon(Neighbours neighbours) {
    assertIsEpsilon(loss("by sex", neighbours, 2, 2, null, Order.HIGHEST, false));
    assertIsEpsilon(loss("by sex", neighbours, 2, 0, null, Order.HIGHEST, true));
  }

  private static double cappedLoss(
      String name, Neighbours neighbours, int sites, int cap, QuestionParameters job) {
    Question question = Asking.all(new CellLayout(ITEMS, true, 2, 3, cap), CAPPED.get(name));
    return new Enumeration(question, neighbours, sites, job).loss();
  }

  /**
   * The loss is epsilon itself, so that no part of Delta could be left out, unless one person's
   * cells cancel in a difference, or whoever replaces them has to be in the same list.
   */
  @ParameterizedTest
  @MethodSource("everyCappedKind")
  void aTableLosesAtMostEpsilonAndAllOfItWhereNothingCancels(String name, Neighbours neighbours) {
    boolean split = Set.of("by sex", "by both", "by sex and two slices").contains(name);
    boolean tight = !name.contains("minus") && (split || neighbours == Neighbours.ADD_REMOVE);
    for (int cap = 0; cap <= ITEMS; cap++) {
      for (GroupPersons persons : GroupPersons.values()) {
        assertThat(
                cappedLoss(name, neighbours, 1, cap, Asking.counting(0, "3", Noise.JOINT, persons)))
            .as("cap %d, %s", cap, persons)
            .isBetween(tight ? EPSILON - 1e-8 : 0, EPSILON + 1e-11);
      }
    }
  }

  /** One list is enough for that: the two persons have different items. */
  @Test
  void aReplacedPersonMovesTwiceTheCap() {
    assertIsEpsilon(
        cappedLoss(
            "plain",
            Neighbours.REPLACE,
            1,
            1,
            Asking.counting(0, "3", Noise.JOINT, GroupPersons.WITHOUT)));
  }

  /** With one item to move, the loss reaches epsilon only as the scores lie ever further apart. */
  private static void assertIsNearlyEpsilon(double loss) {
    assertThat(loss).isBetween(0.99 * EPSILON, EPSILON + 1e-11);
  }

  /** A person with few items cannot always move two winners. */
  @ParameterizedTest
  @MethodSource("everyCappedKind")
  void aCappedRankingLosesAllOfEpsilonForOneWinnerAndNeverMore(String name, Neighbours neighbours) {
    for (int cap = 1; cap <= 2; cap++) {
      assertIsNearlyEpsilon(cappedLoss(name, neighbours, 1, cap, Asking.top(1, "3", Noise.JOINT)));
      assertThat(cappedLoss(name, neighbours, 1, cap, Asking.top(2, "3", Noise.JOINT)))
          .isBetween(0.5 * EPSILON, EPSILON + 1e-11);
    }
    for (GroupPersons persons : GroupPersons.values()) {
      for (int top = 1; top <= 2; top++) {
        assertThat(
                cappedLoss(name, neighbours, 1, 1, Asking.counting(top, "3", Noise.JOINT, persons)))
            .as("top %d, %s", top, persons)
            .isBetween(0.5 * EPSILON, EPSILON + 1e-11);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Neighbours.class)
  void aCappedPersonAtTwoSitesLosesExactlyEpsilon(Neighbours neighbours) {
    assertIsEpsilon(
        cappedLoss("by sex", neighbours, 2, 1, Asking.counting(0, "3", Noise.JOINT, null)));
    assertIsNearlyEpsilon(
        cappedLoss("by period", neighbours, 2, 1, Asking.top(1, "3", Noise.JOINT)));
  }

  /** Lists have their own cells and their own noise, so their worst losses add up. */
  private static final class Enumeration {
    private static final int PLACES = ITEMS + 1;

    private final Question question;
    private final Neighbours neighbours;
    private final int sites;
    private final QuestionParameters job;
    private final double[] noise;
    private final double countLambda;
    private final Map<List<Integer>, Double> losses = new HashMap<>();
    private final Map<List<Integer>, Map<List<Integer>, Double>> laws = new HashMap<>();

    Enumeration(Question question, Neighbours neighbours, int sites, QuestionParameters job) {
      this.question = question;
      this.neighbours = neighbours;
      this.sites = sites;
      this.job = job;
      Population population =
          new Population(new Committee(3), question.layout().cells(), 100, 9, neighbours, sites);
      QuestionCalibration calibration = QuestionCalibration.of(population, question.shape(), job);
      double lambda = calibration.lambda().doubleValue();
      noise =
          job.top() == 0
              ? new double[0]
              : Laws.negativeBinomial(1, lambda, (int) (40 / lambda) + 40);
      countLambda = job.counts() ? calibration.countLambda().doubleValue() : 0;
    }

    double loss() {
      Set<List<Integer>> persons = atOneSite();
      for (int site = 1; site < sites; site++) {
        persons = combined(persons, atOneSite(), 1);
      }
      Set<List<Integer>> nobody =
          Set.of(Collections.nCopies(PLACES * question.lists().size() + 1, 0));
      Set<List<Integer>> changes =
          combined(neighbours == Neighbours.REPLACE ? persons : nobody, persons, -1);
      changes.addAll(persons);
      return changes.stream().mapToDouble(this::ofAllLists).max().orElseThrow();
    }

    /**
     * What one person can add to the scores, and last to the persons who lost an item: in each
     * slice, nothing, or any set of items that the cap allows.
     */
    private Set<List<Integer>> atOneSite() {
      CellLayout layout = question.layout();
      Set<List<Integer>> effects = new HashSet<>();
      for (int person = 0; person < 2 * 9 * 9 * 9; person++) {
        int[] cells = new int[layout.cells()];
        int[] inAllAndOthers = new int[2];
        for (int slice = 0, rest = person / 2; slice < 3; slice++, rest /= 9) {
          int group = 2 * slice + person % 2;
          cells[layout.personsCell(group)] = rest % 9 < 8 ? 1 : 0;
          for (int item = 0; item < ITEMS; item++) {
            cells[layout.cell(group, item)] = rest % 9 >> item & 1;
            inAllAndOthers[Math.min(slice, 1)] += rest % 9 >> item & 1;
          }
        }
        int most = Math.max(inAllAndOthers[0], inAllAndOthers[1]);
        if (layout.cap() > 0 && most > layout.cap()) {
          continue;
        }
        List<Integer> scores =
            IntStream.range(0, PLACES * question.lists().size())
                .mapToObj(i -> (int) Asking.score(question, cells, i / PLACES, i % PLACES))
                .toList();
        for (int lost = 0; lost <= (most > 0 && most == layout.cap() ? 1 : 0); lost++) {
          effects.add(Stream.concat(scores.stream(), Stream.of(lost)).toList());
        }
      }
      return effects;
    }

    private static Set<List<Integer>> combined(
        Set<List<Integer>> firsts, Set<List<Integer>> seconds, int sign) {
      Set<List<Integer>> sums = new HashSet<>();
      for (List<Integer> first : firsts) {
        seconds.forEach(second -> sums.add(plus(first, second, sign)));
      }
      return sums;
    }

    private static List<Integer> plus(List<Integer> first, List<Integer> second, int sign) {
      Integer[] sum = new Integer[first.size()];
      Arrays.setAll(sum, i -> first.get(i) + sign * second.get(i));
      return List.of(sum);
    }

    private double ofAllLists(List<Integer> change) {
      int last = change.size() - 1;
      boolean lossesReported =
          job.top() == 0 && job.persons() != GroupPersons.ONLY && question.layout().cap() < ITEMS;
      double loss = lossesReported ? countLambda * Math.abs(change.get(last)) : 0;
      for (int from = 0; from < last; from += PLACES) {
        loss += losses.computeIfAbsent(change.subList(from, from + PLACES), this::ofOneList);
      }
      return loss;
    }

    /** The largest log ratio, over scores that are far apart or level and over all outcomes. */
    private double ofOneList(List<Integer> change) {
      if (job.top() == 0) {
        return ofCounts(List.of(0, 1, 2), change);
      }
      double loss = 0;
      for (int data = 0; data < 1 << ITEMS; data++) {
        List<Integer> scores =
            List.of(9 * (data & 1) - 4, 9 * (data >> 1 & 1) - 4, 9 * (data >> 2) - 4);
        Map<List<Integer>, Double> after = law(plus(scores, change, 1));
        for (Map.Entry<List<Integer>, Double> outcome : law(scores).entrySet()) {
          double ranking = Math.log(outcome.getValue() / after.get(outcome.getKey()));
          loss = Math.max(loss, ranking + ofCounts(outcome.getKey(), change));
        }
      }
      return loss;
    }

    /** The difference of two geometrics has mass {@code e^(-lambda |x|)}, times a constant. */
    private double ofCounts(List<Integer> items, List<Integer> change) {
      int ofItems = items.stream().mapToInt(item -> Math.abs(change.get(item))).sum();
      return countLambda
          * ((job.persons() == GroupPersons.WITHOUT ? 0 : Math.abs(change.get(ITEMS)))
              + (job.persons() == GroupPersons.ONLY ? 0 : ofItems));
    }

    private Map<List<Integer>, Double> law(List<Integer> scores) {
      return laws.computeIfAbsent(scores, this::lawOf);
    }

    private Map<List<Integer>, Double> lawOf(List<Integer> scores) {
      int sign = job.order() == Order.LOWEST ? -1 : 1;
      int[] entrants =
          Stream.concat(scores.stream(), Stream.ofNullable(job.minCount()))
              .mapToInt(score -> sign * score)
              .toArray();
      Map<List<Integer>, Double> law = new HashMap<>();
      double[] pairs = Laws.firstTwo(entrants, noise);
      for (int pair = 0; pair < pairs.length; pair++) {
        List<Integer> listed =
            Stream.of(pair / entrants.length, pair % entrants.length)
                .limit(job.top())
                .takeWhile(entrant -> entrant < ITEMS)
                .toList();
        if (pairs[pair] > 0) {
          law.merge(listed, pairs[pair], Double::sum);
        }
      }
      return law;
    }
  }
}
