package dev.hushmax.protocol.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.protocol.CellLayout;
import dev.hushmax.protocol.Committee;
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

  static Stream<Arguments> everyKind() {
    return QUESTIONS.keySet().stream()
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
          new Population(new Committee(3), LAYOUT.cells(), 100, 9, neighbours, sites);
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
      Set<List<Integer>> nobody = Set.of(Collections.nCopies(PLACES * question.lists().size(), 0));
      Set<List<Integer>> changes =
          combined(neighbours == Neighbours.REPLACE ? persons : nobody, persons, -1);
      changes.addAll(persons);
      return changes.stream().mapToDouble(this::ofAllLists).max().orElseThrow();
    }

    /** What one person can add to the scores: in each slice, nothing, or any set of items. */
    private Set<List<Integer>> atOneSite() {
      Set<List<Integer>> effects = new HashSet<>();
      for (int person = 0; person < 2 * 9 * 9 * 9; person++) {
        int[] cells = new int[LAYOUT.cells()];
        for (int slice = 0, rest = person / 2; slice < 3; slice++, rest /= 9) {
          int group = 2 * slice + person % 2;
          cells[LAYOUT.personsCell(group)] = rest % 9 < 8 ? 1 : 0;
          for (int item = 0; item < ITEMS; item++) {
            cells[LAYOUT.cell(group, item)] = rest % 9 >> item & 1;
          }
        }
        effects.add(
            IntStream.range(0, PLACES * question.lists().size())
                .mapToObj(i -> (int) Asking.score(question, cells, i / PLACES, i % PLACES))
                .toList());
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
      double loss = 0;
      for (int from = 0; from < change.size(); from += PLACES) {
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
      return countLambda
          * (Math.abs(change.get(ITEMS))
              + items.stream().mapToInt(item -> Math.abs(change.get(item))).sum());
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
