package dev.hushmax.protocol.internal.ranking;

import dev.hushmax.protocol.Shares;
import dev.hushmax.protocol.internal.bits.Numbers;
import dev.hushmax.protocol.internal.circuit.Knockout;
import dev.hushmax.protocol.internal.circuit.Levels;
import dev.hushmax.protocol.internal.correlation.NeededCorrelations;
import dev.hushmax.protocol.internal.ranking.Schedule.Block;
import dev.hushmax.protocol.internal.step.ComputeServer;
import dev.hushmax.protocol.internal.step.SupportNoise;
import java.util.List;

/** Turns a block's stored shares into the numbers that are compared. */
interface Lineup {
  /** The entrants' shares, in the lanes that {@link #seated} gives them. */
  Numbers prepare(Block block, Shares shares, ComputeServer server);

  /** Lists the correlations that {@link #prepare} takes. */
  default void plan(Block block, NeededCorrelations needs) {}

  /** The noise that support servers share for a block. */
  default List<SupportNoise> supportNoise(Block block) {
    return List.of();
  }

  /** Lays lists of equal length side by side, as {@link Knockout} takes them. */
  static int[] seated(int[][] lists) {
    int[] seating = Levels.seating(lists[0].length);
    int[] lanes = lists.length == 1 ? seating : new int[seating.length * lists.length];
    for (int list = 0; list < lists.length; list++) {
      int[] values = lists[list];
      for (int place = 0; place < seating.length; place++) {
        lanes[place * lists.length + list] = values[seating[place]];
      }
    }
    return lanes;
  }
}
