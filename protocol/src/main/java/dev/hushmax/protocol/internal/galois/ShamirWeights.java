package dev.hushmax.protocol.internal.galois;

import dev.hushmax.protocol.Committee;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * The public constants of one server's Shamir shares. A share {@code x} is three numbers, its
 * coefficients, and the constant term of {@code w * x} is a linear form in them.
 *
 * @param sets the sets of {@code h} servers that include this one, as ascending bit masks
 * @param terms for each set, its polynomial at this server's point
 * @param additive the form that turns a share into an additive one among the compute servers
 * @param product the bilinear form that turns two shares into a term of their product
 */
record ShamirWeights(int[] sets, List<RingElement> terms, int[] additive, int[][] product) {
  static final int DEGREE = 3;

  private static final Map<List<Integer>, ShamirWeights> KNOWN = new ConcurrentHashMap<>();

  static ShamirWeights of(Committee committee, int self) {
    return KNOWN.computeIfAbsent(List.of(committee.servers(), self), key -> solve(committee, self));
  }

  private static ShamirWeights solve(Committee committee, int self) {
    int everyone = (1 << committee.servers()) - 1;
    int[] sets =
        IntStream.rangeClosed(0, everyone)
            .filter(set -> Integer.bitCount(set) == committee.computeServers())
            .filter(set -> (set >> self & 1) != 0)
            .toArray();
    RingElement zero = new RingElement(0, 0, 0);
    RingElement point = RingElement.pointOf(self);
    List<RingElement> terms =
        Arrays.stream(sets).mapToObj(set -> basis(everyone & ~set, zero, point)).toList();
    int computeServers = (1 << committee.computeServers()) - 1;
    int[] additive =
        self < committee.computeServers()
            ? constantTerm(basis(computeServers & ~(1 << self), point, zero))
            : new int[DEGREE];
    RingElement weight = basis(everyone & ~(1 << self), point, zero);
    int[][] product = new int[DEGREE][];
    for (int i = 0; i < DEGREE; i++) {
      product[i] = constantTerm(weight);
      weight = weight.times(RingElement.X);
    }
    return new ShamirWeights(sets, terms, additive, product);
  }

  /**
   * At {@code at}, the polynomial that is 1 at {@code one} and 0 at the points of {@code roots}.
   */
  private static RingElement basis(int roots, RingElement one, RingElement at) {
    RingElement value = RingElement.ONE;
    for (int rest = roots; rest != 0; rest &= rest - 1) {
      RingElement root = RingElement.pointOf(Integer.numberOfTrailingZeros(rest));
      value = value.times(at.minus(root)).times(one.minus(root).inverse());
    }
    return value;
  }

  private static int[] constantTerm(RingElement weight) {
    RingElement timesX = weight.times(RingElement.X);
    return new int[] {weight.c0(), timesX.c0(), timesX.times(RingElement.X).c0()};
  }
}
