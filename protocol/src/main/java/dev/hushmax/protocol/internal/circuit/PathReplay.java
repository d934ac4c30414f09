package dev.hushmax.protocol.internal.circuit;

import dev.hushmax.protocol.internal.bits.Bits;
import dev.hushmax.protocol.internal.bits.Numbers;
import dev.hushmax.protocol.internal.correlation.NeededCorrelations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.ToIntBiFunction;
import java.util.function.ToIntFunction;

/**
 * Replays one path in each of several trees, once the entrant at its foot has been struck off.
 *
 * <p>The path's new node above level {@code j} is the largest of its siblings at levels 0 to j. All
 * pairs {@code i < j} of siblings are compared at once. Sibling i is then chosen for node j if it
 * beats every other up to j, and node j is sibling j plus each {@code chosen * (sibling i - sibling
 * j)}. No size depends on the paths.
 */
public final class PathReplay {
  /**
   * The node beside a path at one level.
   *
   * @param value a share of its largest value
   * @param index a share of that value's index in the whole tree
   * @param present public: whether it exists and has an entrant left; if not, it forfeits
   * @param left public: whether it lies left of the path, and so wins ties with lower siblings
   */
  public record Sibling(int value, int index, boolean present, boolean left) {
    @Override
    public String toString() {
      return "Sibling[hidden]";
    }
  }

  /** For each level and tree, shares of the path's new node above that level. */
  public record Path(int[][] values, int[][] indexes) {}

  private final Gates gates;
  private final Sibling[][] siblings;
  private final int depth;
  private final int trees;

  private PathReplay(Gates gates, Sibling[][] siblings) {
    this.gates = gates;
    this.siblings = siblings;
    this.depth = siblings.length;
    this.trees = siblings[0].length;
  }

  /** The correlations for one path in each of so many trees. */
  public static void plan(NeededCorrelations needs, int trees, int depth, int width) {
    if (depth > 1) {
      int lanes = pairsBelow(depth) * trees;
      Difference.plan(needs, lanes, width);
      RunningAnd.plan(needs, depth - 1, (depth - 1) * trees);
      needs.add(NeededCorrelations.Kind.TRIPLE, lanes, depth);
    }
  }

  /** The comparisons of one path through so many levels. */
  public static int pairsBelow(int level) {
    return level * (level - 1) / 2;
  }

  /** Takes the siblings by level and tree, and opens nothing but masked values. */
  public static Path of(Gates gates, Sibling[][] siblings, int width) {
    PathReplay replay = new PathReplay(gates, siblings);
    Path path = new Path(replay.ofEach(Sibling::value), replay.ofEach(Sibling::index));
    if (siblings.length > 1) {
      replay.addChosen(path, width);
    }
    return path;
  }

  private void addChosen(Path path, int width) {
    int[] gaps = ofPairs((low, high) -> low.value() - high.value());
    Difference x = new Difference(gates, Numbers.of(gaps, width));
    Bits higherWins = x.isNegative(where((low, high) -> high.left()));
    higherWins.and(where((low, high) -> low.present() && high.present()));
    Bits chosen = chosen(gates.xorPublic(higherWins, where((low, high) -> !low.present())));

    Bits g = x.mask(chosen);
    Numbers indexGaps = Numbers.of(ofPairs((low, high) -> low.index() ^ high.index()), depth);
    Iterator<Bits> digits =
        gates.and(List.of(new Gates.And(chosen, indexGaps.planes())), List.of(g));
    Numbers indexChanges = Numbers.of(depth, i -> digits.next());
    Numbers valueChanges = x.times(g);
    for (int j = 1; j < depth; j++) {
      for (int lane = lane(0, j); lane < lane(j, j); lane++) {
        path.values()[j][lane % trees] += valueChanges.get(lane);
        path.indexes()[j][lane % trees] ^= indexChanges.get(lane);
      }
    }
  }

  /** For each pair {@code i < j}, whether sibling i beats every other from 0 to j. */
  private Bits chosen(Bits higherWins) {
    Bits lowerWins = gates.not(higherWins.copy());
    // Row i of wire n says whether i beats the nth sibling other than itself.
    List<Bits> beats = new ArrayList<>();
    for (int n = 0; n < depth - 1; n++) {
      Bits wire = new Bits((depth - 1) * trees);
      wire.paste(0, lowerWins, lane(0, n + 1), (n + 1) * trees);
      for (int i = n + 1; i < depth - 1; i++) {
        wire.paste(i * trees, higherWins, lane(n, i), trees);
      }
      beats.add(wire);
    }
    List<Bits> beatsAll = RunningAnd.of(gates, beats);
    Bits chosen = new Bits(higherWins.lanes());
    for (int j = 1; j < depth; j++) {
      chosen.paste(lane(0, j), beatsAll.get(j - 1), 0, j * trees);
    }
    return chosen;
  }

  /** The first tree's lane for the pair {@code i < j}. */
  private int lane(int i, int j) {
    return (pairsBelow(j) + i) * trees;
  }

  private int[][] ofEach(ToIntFunction<Sibling> part) {
    return Arrays.stream(siblings)
        .map(level -> Arrays.stream(level).mapToInt(part).toArray())
        .toArray(int[][]::new);
  }

  private int[] ofPairs(ToIntBiFunction<Sibling, Sibling> function) {
    int[] lanes = new int[pairsBelow(depth) * trees];
    for (int j = 1; j < depth; j++) {
      for (int i = 0; i < j; i++) {
        for (int tree = 0; tree < trees; tree++) {
          lanes[lane(i, j) + tree] = function.applyAsInt(siblings[i][tree], siblings[j][tree]);
        }
      }
    }
    return lanes;
  }

  private Bits where(BiPredicate<Sibling, Sibling> test) {
    return Numbers.of(ofPairs((low, high) -> test.test(low, high) ? 1 : 0), 1).plane(0);
  }
}
