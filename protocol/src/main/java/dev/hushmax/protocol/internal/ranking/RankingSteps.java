package dev.hushmax.protocol.internal.ranking;

import dev.hushmax.protocol.Answer;
import dev.hushmax.protocol.Checkpoint;
import dev.hushmax.protocol.Checkpoints;
import dev.hushmax.protocol.Phase;
import dev.hushmax.protocol.Question;
import dev.hushmax.protocol.QuestionParameters;
import dev.hushmax.protocol.QuestionShape;
import dev.hushmax.protocol.Scores;
import dev.hushmax.protocol.Shares;
import dev.hushmax.protocol.Step;
import dev.hushmax.protocol.internal.bits.Numbers;
import dev.hushmax.protocol.internal.circuit.Knockout;
import dev.hushmax.protocol.internal.circuit.Nodes;
import dev.hushmax.protocol.internal.correlation.NeededCorrelations;
import dev.hushmax.protocol.internal.noise.CountNoise;
import dev.hushmax.protocol.internal.noise.RankingNoise;
import dev.hushmax.protocol.internal.ranking.Schedule.Block;
import dev.hushmax.protocol.internal.ranking.Schedule.Final;
import dev.hushmax.protocol.internal.step.ComputeServer;
import dev.hushmax.protocol.internal.step.Steps;
import dev.hushmax.protocol.internal.step.SupportNoise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a ranking, or of a bare argmax: blocks, and then finals, of which the last counts.
 */
public final class RankingSteps implements AnswerSteps {
  private final Schedule schedule;
  private final int items;
  private final int width;
  private final @Nullable QuestionShape shape;
  private final Lineup lineup;
  private final @Nullable NoisyResults counts;

  /** A job that ranks, with or without counts. */
  public RankingSteps(
      QuestionShape shape,
      QuestionParameters job,
      RankingNoise ranking,
      @Nullable CountNoise counting) {
    this.shape = shape;
    items = shape.items();
    schedule = new Schedule(shape.lists(), ranking.entrants(), job.top());
    width = ranking.ringBits();
    lineup = new NoisyScores(shape, job, ranking);
    counts = counting == null ? null : new NoisyResults(shape, counting);
  }

  /** The bare argmax of one list, with no noise. */
  public RankingSteps(int items, int width) {
    this.items = items;
    this.width = width;
    shape = null;
    schedule = new Schedule(1, items, 1);
    lineup =
        (block, shares, server) -> {
          int[] values = shares.exactly(block.firstEntrant(), block.entrants());
          return Numbers.of(Lineup.seated(new int[][] {values}), width);
        };
    counts = null;
  }

  @Override
  public List<Phase> phases() {
    return schedule.phases();
  }

  @Override
  public void check(Step step) {
    if (schedule.blockIn(step).isEmpty() && schedule.finalIn(step).isEmpty()) {
      throw Steps.foreign(step);
    }
  }

  @Override
  public void plan(Step step, NeededCorrelations needs) {
    schedule.blockIn(step).ifPresent(block -> plan(block, needs));
    schedule.finalIn(step).ifPresent(round -> plan(round, needs));
  }

  private void plan(Block block, NeededCorrelations needs) {
    lineup.plan(block, needs);
    Knockout.plan(needs, block.lists(), block.entrants(), block.depth(), width, 0);
  }

  private void plan(Final round, NeededCorrelations needs) {
    Ranks.plan(needs, schedule, width, round);
    countsIn(round).ifPresent(results -> results.plan(round, needs));
  }

  @Override
  public List<SupportNoise> supportNoise(Step step) {
    List<SupportNoise> noise = new ArrayList<>();
    schedule.blockIn(step).map(block -> lineup.supportNoise(block)).ifPresent(noise::addAll);
    schedule
        .finalIn(step)
        .flatMap(round -> countsIn(round).map(results -> results.supportNoise(round)))
        .ifPresent(noise::addAll);
    return noise;
  }

  @Override
  public void requireReady(Step step, Checkpoints checkpoints) {
    if (step.kind() == Step.Kind.FINAL) {
      Final round = schedule.finalIn(step).orElseThrow();
      Stream.concat(schedule.blocksOf(round), before(round).stream().map(schedule::stepOf))
          .forEach(new Stored(schedule, checkpoints)::summary);
    }
  }

  @Override
  public Checkpoint perform(
      Step step, Shares shares, Checkpoints checkpoints, ComputeServer server) {
    if (shape != null) {
      Scores.of(shares, shape);
    }
    Checkpoint played =
        schedule.blockIn(step).map(block -> play(block, shares, server)).orElse(null);
    Final round = schedule.finalIn(step).orElse(null);
    if (round == null) {
      return Objects.requireNonNull(played);
    }
    if (played == null) {
      return resume(round, new Stored(schedule, checkpoints), shares, server);
    }
    Forest forest = new Forest(schedule, width, Stored.only(played));
    return Stored.both(
        played, rank(round, forest, noResults(round), shares, server), !isLast(round));
  }

  private Checkpoint play(Block block, Shares shares, ComputeServer server) {
    Nodes entrants = Nodes.leaves(lineup.prepare(block, shares, server));
    List<Nodes> levels = Knockout.play(server.gates(), entrants, block.lists(), block.depth());
    return new Checkpoint(
        PlayedBlock.packRoots(levels, block),
        schedule.top() > 1 ? PlayedBlock.packLevels(levels) : NOTHING);
  }

  private Checkpoint resume(Final round, Stored stored, Shares shares, ComputeServer server) {
    Forest forest = new Forest(schedule, width, stored);
    before(round).forEach(earlier -> forest.apply(stored.changes(earlier)));
    return rank(round, forest, results(round, before(round), stored), shares, server);
  }

  private Checkpoint rank(
      Final round, Forest forest, Results results, Shares shares, ComputeServer server) {
    new Ranks(schedule, width, round, forest, results, server).find();
    countsIn(round)
        .ifPresent(
            noisy -> results.setCounts(noisy.open(round, results.positions(), shares, server)));
    return new Checkpoint(results.summary(round), isLast(round) ? NOTHING : forest.changes());
  }

  /** The position that won the first list. */
  public int firstWinner(Checkpoints checkpoints) {
    return results(0, checkpoints).winner(0, 1);
  }

  @Override
  public Answer answer(Checkpoints checkpoints, Question question) {
    List<Answer.Listing> lists = new ArrayList<>();
    for (int band = 0; band < schedule.bands(); band++) {
      Results results = results(band, checkpoints);
      int[][] positions = results.positions();
      for (int row = 0; row < positions.length; row++) {
        List<Integer> listed = Arrays.stream(positions[row]).mapToObj(question::item).toList();
        lists.add(
            counts == null
                ? new Answer.Listing(listed, List.of(), null)
                : counts.listing(listed, results.counts(row)));
      }
    }
    return new Answer(lists, null);
  }

  private Results results(int band, Checkpoints checkpoints) {
    List<Final> finals = schedule.finals(band);
    return results(finals.get(0), finals, new Stored(schedule, checkpoints));
  }

  private Results results(Final round, List<Final> done, Stored stored) {
    Results results = noResults(round);
    done.forEach(each -> results.read(each, stored.summary(schedule.stepOf(each))));
    return results;
  }

  private Results noResults(Final round) {
    return new Results(round.lists(), items, schedule.top());
  }

  private List<Final> before(Final round) {
    return schedule.finals(round.band()).stream().takeWhile(other -> !other.equals(round)).toList();
  }

  private boolean isLast(Final round) {
    return round.lastRank() == schedule.top();
  }

  private Optional<NoisyResults> countsIn(Final round) {
    return isLast(round) ? Optional.ofNullable(counts) : Optional.empty();
  }
}
