package dev.hushmax.protocol.internal.ranking;

import dev.hushmax.protocol.Order;
import dev.hushmax.protocol.QuestionParameters;
import dev.hushmax.protocol.QuestionShape;
import dev.hushmax.protocol.Scores;
import dev.hushmax.protocol.Shares;
import dev.hushmax.protocol.internal.bits.Numbers;
import dev.hushmax.protocol.internal.correlation.NeededCorrelations;
import dev.hushmax.protocol.internal.noise.RankingNoise;
import dev.hushmax.protocol.internal.ranking.Schedule.Block;
import dev.hushmax.protocol.internal.step.ComputeServer;
import dev.hushmax.protocol.internal.step.SupportNoise;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** A question's scores, turned so that the best is the largest, with noise, and truncated. */
record NoisyScores(QuestionShape shape, QuestionParameters job, RankingNoise noise)
    implements Lineup {
  @Override
  public void plan(Block block, NeededCorrelations needs) {
    draws(block).plan(needs);
  }

  @Override
  public List<SupportNoise> supportNoise(Block block) {
    return draws(block).supportNoise();
  }

  @Override
  public Numbers prepare(Block block, Shares shares, ComputeServer server) {
    int real = Math.min(block.entrants(), shape.items() - block.firstEntrant());
    int[][] lists =
        Scores.of(shares, shape)
            .ofItems(block.firstList(), block.lists(), block.firstEntrant(), real);
    for (int list = 0; list < lists.length && real < block.entrants(); list++) {
      lists[list] = Arrays.copyOf(lists[list], block.entrants());
      lists[list][real] = server.opener().isLead() ? Objects.requireNonNull(job.minCount()) : 0;
    }
    int[] scores = Lineup.seated(lists);
    if (job.order() == Order.LOWEST) {
      Arrays.setAll(scores, lane -> -scores[lane]);
    }
    Numbers noisy = draws(block).addTo(scores, server);
    // Without this, rounding would depend on shares that other servers know or other jobs reuse.
    server.refresh().addTo(noisy);
    return noisy.rounded(job.truncateBits());
  }

  private Draws draws(Block block) {
    return new Draws(noise.law(), block.lanes(), noise.width());
  }
}
