package dev.hushmax.protocol.internal.ranking;

import dev.hushmax.protocol.Answer;
import dev.hushmax.protocol.QuestionShape;
import dev.hushmax.protocol.Scores;
import dev.hushmax.protocol.Shares;
import dev.hushmax.protocol.internal.bits.Bits;
import dev.hushmax.protocol.internal.bits.Numbers;
import dev.hushmax.protocol.internal.correlation.NeededCorrelations;
import dev.hushmax.protocol.internal.noise.CountNoise;
import dev.hushmax.protocol.internal.ranking.Schedule.Final;
import dev.hushmax.protocol.internal.step.ComputeServer;
import dev.hushmax.protocol.internal.step.SupportNoise;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The counts of a band's results. They start again from the cells: a ranking's noise is one-sided,
 * so a noisy score that was ranked must never be opened.
 */
record NoisyResults(QuestionShape shape, CountNoise noise) {
  void plan(Final round, NeededCorrelations needs) {
    draws(round).plan(needs);
  }

  List<SupportNoise> supportNoise(Final round) {
    return draws(round).supportNoise();
  }

  /**
   * Opens each list's counts mod 2^32, that of its persons last. A list that was cut short keeps
   * its lanes, and opens 0 in those without an item.
   *
   * @param positions each list's items
   */
  int[][] open(Final round, int[][] positions, Shares shares, ComputeServer server) {
    int[][] scores = Scores.of(shares, shape).ofResults(round.firstList(), positions);
    int each = noise.perList();
    int counts = round.lists() * each;
    int[] lanes = new int[2 * counts];
    Bits reported = new Bits(counts);
    for (int list = 0; list < scores.length; list++) {
      for (int i = 0; i < scores[list].length; i++) {
        int lane = list * each + (i < positions[list].length ? i : each - 1);
        lanes[lane] = scores[list][i];
        reported.set(lane, true);
      }
    }
    Numbers drawn = draws(round).addTo(lanes, server);
    Numbers noisy = drawn.map(plane -> plane.slice(0, counts));
    noisy.subtract(drawn.map(plane -> plane.slice(counts, counts)));
    noisy.planes().forEach(plane -> plane.and(reported));
    server.refresh().addTo(noisy);
    server.opener().open(List.of(noisy));
    return IntStream.range(0, round.lists())
        .mapToObj(list -> IntStream.range(0, each).map(i -> noisy.get(list * each + i)).toArray())
        .toArray(int[][]::new);
  }

  /** Joins a list's items with what {@link #open} gave for it. */
  Answer.Listing listing(List<Integer> items, int[] opened) {
    return new Answer.Listing(
        items,
        Arrays.stream(opened, 0, items.size()).mapToObj(noise::decode).toList(),
        shape.persons() ? noise.decode(opened[opened.length - 1]) : null);
  }

  private Draws draws(Final round) {
    return new Draws(noise.law(), 2 * round.lists() * noise.perList(), Integer.SIZE);
  }
}
