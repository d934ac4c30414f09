package dev.hushmax.protocol.internal.ranking;

import static dev.hushmax.protocol.internal.ranking.Schedule.PART_DEPTH;

import dev.hushmax.protocol.internal.bits.Numbers;
import dev.hushmax.protocol.internal.circuit.Knockout;
import dev.hushmax.protocol.internal.circuit.Levels;
import dev.hushmax.protocol.internal.circuit.Nodes;
import dev.hushmax.protocol.internal.circuit.PathReplay;
import dev.hushmax.protocol.internal.circuit.PathReplay.Sibling;
import dev.hushmax.protocol.internal.correlation.NeededCorrelations;
import dev.hushmax.protocol.internal.ranking.Schedule.Final;
import dev.hushmax.protocol.internal.step.ComputeServer;
import java.util.Arrays;
import java.util.List;

/** Finds one final's ranks, in all lists of its band at once. */
final class Ranks {

  private static final Sibling MISSING = new Sibling(0, 0, false, false);

  private final Schedule schedule;
  private final int width;
  private final Final round;
  private final Forest forest;
  private final Results results;
  private final ComputeServer server;

  Ranks(
      Schedule schedule,
      int width,
      Final round,
      Forest forest,
      Results results,
      ComputeServer server) {
    this.schedule = schedule;
    this.width = width;
    this.round = round;
    this.forest = forest;
    this.results = results;
    this.server = server;
  }

  static void plan(NeededCorrelations needs, Schedule schedule, int width, Final round) {
    for (int rank = round.firstRank(); rank <= round.lastRank(); rank++) {
      if (rank > 1) {
        PathReplay.plan(needs, round.lists(), schedule.depth(), width);
      } else if (schedule.parts() > 1) {
        int roots = Levels.nodes(schedule.entrants(), PART_DEPTH);
        Knockout.plan(needs, round.lists(), roots, Levels.depth(roots), width, PART_DEPTH);
      }
    }
  }

  /** Adds the winners to the results, and their paths' new nodes to the forest. */
  void find() {
    for (int rank = round.firstRank(); rank <= round.lastRank(); rank++) {
      if (rank > 1) {
        replayPaths(rank - 1);
      } else if (schedule.parts() > 1) {
        joinBlocks();
      }
      openWinners(rank);
    }
  }

  /** Plays the levels of long lists that lie above their blocks. */
  private void joinBlocks() {
    int lists = round.lists();
    int roots = Levels.nodes(schedule.entrants(), PART_DEPTH);
    int[][] values = new int[lists][roots];
    int[][] indexes = new int[lists][roots];
    for (int row = 0; row < lists; row++) {
      for (int node = 0; node < roots; node++) {
        Node root = forest.get(list(row), PART_DEPTH, node);
        values[row][node] = root.value();
        indexes[row][node] = root.index();
      }
    }
    Nodes entrants = Nodes.of(Lineup.seated(values), width, Lineup.seated(indexes), PART_DEPTH);
    int depth = Levels.depth(roots);
    List<Nodes> levels = Knockout.play(server.gates(), entrants, lists, depth);
    // One winner needs only the root.
    for (int level = schedule.top() > 1 ? 1 : depth; level <= depth; level++) {
      for (int node = 0; node < Levels.nodes(roots, level); node++) {
        for (int row = 0; row < lists; row++) {
          int lane = Levels.place(roots, level, node) * lists + row;
          forest.set(list(row), PART_DEPTH + level, node, Node.in(levels.get(level), lane));
        }
      }
    }
  }

  private void replayPaths(int rank) {
    Sibling[][] siblings = new Sibling[schedule.depth()][round.lists()];
    for (int level = 0; level < siblings.length; level++) {
      for (int row = 0; row < round.lists(); row++) {
        siblings[level][row] = results.hasEnded(row, rank) ? MISSING : sibling(row, rank, level);
      }
    }
    PathReplay.Path path = PathReplay.of(server.gates(), siblings, width);
    for (int row = 0; row < round.lists(); row++) {
      for (int level = 1; level <= siblings.length; level++) {
        Node node = Node.at(level, path.values()[level - 1][row], path.indexes()[level - 1][row]);
        forest.set(list(row), level, results.winner(row, rank) >> level, node);
      }
    }
  }

  private Sibling sibling(int row, int rank, int level) {
    int node = results.winner(row, rank) >> level ^ 1;
    int left = Math.min(1 << level, schedule.entrants() - (node << level));
    for (int earlier = 1; earlier < rank; earlier++) {
      left -= results.winner(row, earlier) >> level == node ? 1 : 0;
    }
    if (left <= 0) {
      return MISSING;
    }
    Node shares = forest.get(list(row), level, node);
    int first = server.opener().isLead() ? node << level : 0;
    return new Sibling(shares.value(), first ^ shares.index(), true, node % 2 == 0);
  }

  /** A list that has ended opens 0. */
  private void openWinners(int rank) {
    int[] shares = new int[round.lists()];
    Arrays.setAll(
        shares,
        row ->
            results.hasEnded(row, rank - 1)
                ? 0
                : forest.get(list(row), schedule.depth(), 0).index());
    Numbers indexes = Numbers.of(shares, schedule.depth());
    if (schedule.depth() > 0) {
      indexes.planes().forEach(server.refresh()::addTo);
      server.opener().open(indexes.planes());
    }
    for (int row = 0; row < round.lists(); row++) {
      results.setWinner(row, rank, indexes.get(row));
    }
  }

  private int list(int row) {
    return round.firstList() + row;
  }
}
