package dev.hushmax.protocol.internal.circuit;

import dev.hushmax.protocol.internal.bits.Bits;
import dev.hushmax.protocol.internal.correlation.NeededCorrelations;
import java.util.Arrays;
import java.util.List;

/** ANDs together each of several runs of lanes, halving all of them in every round. */
public final class Conjunction {
  private Conjunction() {}

  /** The triples for runs of these lengths. */
  public static void plan(NeededCorrelations needs, int[] runs) {
    for (int[] lengths = runs; pairs(lengths) > 0; lengths = halved(lengths)) {
      needs.add(NeededCorrelations.Kind.TRIPLE, pairs(lengths), 1);
    }
  }

  /** One lane for each run of {@code wire}: the AND of its lanes. */
  public static Bits of(Gates gates, Bits wire, int[] runs) {
    Bits current = wire;
    for (int[] lengths = runs; pairs(lengths) > 0; lengths = halved(lengths)) {
      current = halve(gates, current, lengths);
    }
    return current;
  }

  private static Bits halve(Gates gates, Bits wire, int[] lengths) {
    Bits fronts = new Bits(pairs(lengths));
    Bits backs = new Bits(fronts.lanes());
    int from = 0;
    int paired = 0;
    for (int length : lengths) {
      fronts.paste(paired, wire, from, length / 2);
      backs.paste(paired, wire, from + length / 2, length / 2);
      from += length;
      paired += length / 2;
    }
    Bits products = gates.and(List.of(new Gates.And(fronts, backs))).next();
    Bits halved = new Bits(wire.lanes() - products.lanes());
    from = 0;
    paired = 0;
    for (int length : lengths) {
      int to = from - paired;
      halved.paste(to, products, paired, length / 2);
      halved.paste(to + length / 2, wire, from + length - 1, length % 2);
      from += length;
      paired += length / 2;
    }
    return halved;
  }

  private static int pairs(int[] lengths) {
    return Arrays.stream(lengths).map(length -> length / 2).sum();
  }

  private static int[] halved(int[] lengths) {
    return Arrays.stream(lengths).map(length -> (length + 1) / 2).toArray();
  }
}
