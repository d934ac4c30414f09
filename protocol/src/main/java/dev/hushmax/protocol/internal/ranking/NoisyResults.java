package dev.hushmax.protocol.internal.ranking;

import dev.hushmax.protocol.Answer;
import dev.hushmax.protocol.CountBlock;
import dev.hushmax.protocol.CountLayout;
import dev.hushmax.protocol.QuestionShape;
import dev.hushmax.protocol.Scores;
import dev.hushmax.protocol.Shares;
import dev.hushmax.protocol.internal.bits.Bits;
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
    counts(round).draws().plan(needs);
  }

  List<SupportNoise> supportNoise(Final round) {
    return counts(round).draws().supportNoise();
  }

  /**
   * Opens each list's counts mod 2^32, that of its persons last. A list that was cut short keeps
   * its lanes, and opens 0 in those without an item.
   *
   * @param positions each list's items
   */
  int[][] open(Final round, int[][] positions, Shares shares, ComputeServer server) {
    CountLayout layout = noise.layout();
    int[][] counted = layout.items() == 0 ? new int[positions.length][0] : positions;
    int[][] scores =
        Scores.of(shares, shape).ofResults(round.firstList(), counted, layout.persons());
    int each = layout.perList();
    int[] lanes = new int[round.lists() * each];
    Bits reported = new Bits(lanes.length);
    for (int list = 0; list < scores.length; list++) {
      for (int i = 0; i < scores[list].length; i++) {
        int lane = list * each + (i < counted[list].length ? i : each - 1);
        lanes[lane] = scores[list][i];
        reported.set(lane, true);
      }
    }
    int[] opened = counts(round).open(lanes, reported, server);
    return IntStream.range(0, round.lists())
        .mapToObj(list -> Arrays.copyOfRange(opened, list * each, (list + 1) * each))
        .toArray(int[][]::new);
  }

  /** Joins a list's items with what {@link #open} gave for it. */
  Answer.Listing listing(List<Integer> items, int[] opened) {
    List<Long> counts =
        Arrays.stream(opened)
            .mapToObj(residue -> CountBlock.decode(noise.least(), residue))
            .toList();
    CountLayout layout = noise.layout();
    return new Answer.Listing(
        items,
        counts.subList(0, Math.min(items.size(), layout.items())),
        layout.persons() ? counts.get(layout.items()) : null);
  }

  private NoisyCounts counts(Final round) {
    return new NoisyCounts(noise.law(), round.lists() * noise.layout().perList());
  }
}
