package dev.hushmax.protocol.internal.ranking;

import dev.hushmax.protocol.internal.ranking.Schedule.Final;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;

/**
 * What a band's finals have opened, with one row for each list. A final's summary holds, as
 * big-endian ints, each row's winners of its ranks; and then, if it counts, each row's counts.
 */
final class Results {
  /** The position of the virtual item of {@code minCount}, past the real ones. */
  private final int virtual;

  private final int[][] winners;
  private int[][] counts;

  Results(int lists, int items, int top) {
    virtual = items;
    winners = new int[lists][top];
    counts = new int[lists][0];
  }

  int winner(int row, int rank) {
    return winners[row][rank - 1];
  }

  /** Once the virtual item has won, every later rank names it again. */
  void setWinner(int row, int rank, int position) {
    if (position > virtual) {
      throw new IllegalStateException("The servers opened a winner that does not exist.");
    }
    winners[row][rank - 1] = hasEnded(row, rank - 1) ? virtual : position;
  }

  /** Whether the virtual item has won this rank or an earlier one. */
  boolean hasEnded(int row, int rank) {
    return rank > 0 && winner(row, rank) == virtual;
  }

  /** The real items that each row reports. */
  int[][] positions() {
    return Arrays.stream(winners)
        .map(row -> Arrays.stream(row).filter(position -> position != virtual).toArray())
        .toArray(int[][]::new);
  }

  int[] counts(int row) {
    return counts[row];
  }

  void setCounts(int[][] opened) {
    counts = opened;
  }

  byte[] summary(Final round) {
    ByteBuffer out =
        ByteBuffer.allocate(Integer.BYTES * winners.length * (round.ranks() + counts[0].length));
    IntBuffer ints = out.asIntBuffer();
    Arrays.stream(winners).forEach(row -> ints.put(row, round.firstRank() - 1, round.ranks()));
    Arrays.stream(counts).forEach(ints::put);
    return out.array();
  }

  /** Takes in a final's {@link #summary}. */
  void read(Final round, byte[] summary) {
    IntBuffer ints = ByteBuffer.wrap(summary).asIntBuffer();
    Arrays.stream(winners).forEach(row -> ints.get(row, round.firstRank() - 1, round.ranks()));
    counts = new int[winners.length][ints.remaining() / winners.length];
    Arrays.stream(counts).forEach(ints::get);
  }
}
