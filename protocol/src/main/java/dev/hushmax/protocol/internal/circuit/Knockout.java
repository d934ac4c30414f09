package dev.hushmax.protocol.internal.circuit;

import dev.hushmax.protocol.internal.bits.Bits;
import dev.hushmax.protocol.internal.bits.Numbers;
import dev.hushmax.protocol.internal.correlation.NeededCorrelations;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * Knock-out trees side by side, which carry their winners' indexes. A tie goes to the lower index,
 * and two entrants must differ by less than {@code 2^(width-1)}.
 *
 * <p>A node of tree {@code t} lies in lane {@code place * trees + t}, with its place from {@link
 * Levels}.
 */
public final class Knockout {
  private Knockout() {}

  /** The correlations for so many levels of trees whose entrants come with so many index bits. */
  public static void plan(
      NeededCorrelations needs, int trees, int entrants, int depth, int width, int indexBits) {
    for (int level = 0; level < depth; level++) {
      int matches = Levels.nodes(entrants, level) / 2 * trees;
      Difference.plan(needs, matches, width);
      if (indexBits + level > 0) {
        needs.add(NeededCorrelations.Kind.TRIPLE, matches, indexBits + level);
      }
    }
  }

  /**
   * Plays {@code depth} levels, and opens nothing but masked values. Returns the entrants' level
   * and those.
   */
  public static List<Nodes> play(Gates gates, Nodes entrants, int trees, int depth) {
    List<Nodes> levels = new ArrayList<>(List.of(entrants));
    for (Nodes level = entrants; levels.size() <= depth; levels.add(level)) {
      int matches = level.lanes() / trees / 2 * trees;
      Nodes winners = match(gates, level.slice(0, matches), level.slice(matches, matches));
      level =
          level.lanes() == 2 * matches
              ? winners
              : withOddOnesOut(winners, level.slice(2 * matches, trees));
    }
    return levels;
  }

  /** Uses both sides up. The index is chosen in the round that chooses the value. */
  private static Nodes match(Gates gates, Nodes left, Nodes right) {
    Difference x = new Difference(gates, left.values().copy().subtract(right.values()));
    Bits rightWins = x.isNegative();
    Bits g = x.mask(rightWins);
    List<Bits> differences = new ArrayList<>();
    for (int i = 0; i < left.index().size(); i++) {
      differences.add(right.index().get(i).xor(left.index().get(i)));
    }
    Iterator<Bits> changes =
        gates.and(
            differences.isEmpty() ? List.of() : List.of(new Gates.And(rightWins, differences)),
            List.of(g));
    List<Bits> index = new ArrayList<>();
    left.index().forEach(digit -> index.add(digit.xor(changes.next())));
    index.add(rightWins);
    return new Nodes(left.values().subtract(x.times(g)), index);
  }

  /** An odd one out is its parent's left node, so its index gains a 0. */
  private static Nodes withOddOnesOut(Nodes winners, Nodes odd) {
    Numbers values = winners.values();
    List<Bits> index = new ArrayList<>();
    for (int i = 0; i < winners.index().size(); i++) {
      Bits digit = i < odd.index().size() ? odd.index().get(i) : new Bits(odd.lanes());
      index.add(winners.index().get(i).append(digit));
    }
    return new Nodes(
        Numbers.of(values.width(), i -> values.plane(i).append(odd.values().plane(i))), index);
  }
}
