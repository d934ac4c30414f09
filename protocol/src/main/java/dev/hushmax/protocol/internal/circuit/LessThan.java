package dev.hushmax.protocol.internal.circuit;

import dev.hushmax.protocol.internal.bits.Bits;
import dev.hushmax.protocol.internal.bits.Numbers;
import dev.hushmax.protocol.internal.correlation.Correlations.EdaBit;
import dev.hushmax.protocol.internal.correlation.NeededCorrelations;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Compares public numbers {@code y} with an edaBit's {@code r}, in a tree of logarithmic depth. */
public final class LessThan {
  /**
   * A span of digits in the subtraction {@code y - r}.
   *
   * @param generates whether it borrows from the span above
   * @param passes whether it hands on a borrow from below; stale in the lowest span, which has none
   */
  private record Span(Bits generates, Bits passes) {}

  private LessThan() {}

  /** The triples for {@code comparisons} comparisons of the low {@code digits} digits. */
  public static void plan(NeededCorrelations needs, int lanes, int digits, int comparisons) {
    for (int spans = needs.dealt() ? (digits + 1) / 2 : digits;
        spans > 1;
        spans = (spans + 1) / 2) {
      for (int comparison = 0; comparison < comparisons; comparison++) {
        for (int pair = 0; pair < spans / 2; pair++) {
          needs.add(NeededCorrelations.Kind.TRIPLE, lanes, pair == 0 ? 1 : 2);
        }
      }
    }
  }

  /** For each {@code y}, shares of whether its low {@code digits} digits are less than r's. */
  public static List<Bits> compare(Gates gates, List<Numbers> ys, EdaBit r, int digits) {
    List<List<Span>> trees = ys.stream().map(y -> leaves(gates, y, r, digits)).toList();
    while (trees.get(0).size() > 1) {
      List<Gates.And> layer = new ArrayList<>();
      trees.forEach(spans -> addGates(spans, layer));
      Iterator<Bits> outputs = gates.and(layer);
      trees = trees.stream().map(spans -> join(spans, outputs)).toList();
    }
    return trees.stream().map(spans -> spans.get(0).generates()).toList();
  }

  private static List<Span> leaves(Gates gates, Numbers y, EdaBit r, int digits) {
    List<Span> spans = new ArrayList<>();
    int digit = 0;
    for (Bits product : r.products()) {
      spans.add(twoDigits(gates, y, r.bits(), digit, product));
      digit += 2;
    }
    for (; digit < digits; digit++) {
      Bits zero = y.plane(digit).copy().not();
      Bits bit = r.bits().plane(digit);
      spans.add(new Span(bit.copy().and(zero), gates.xorPublic(bit.copy(), zero)));
    }
    return spans;
  }

  /** The first layer multiplied out: its only product of two secrets is the dealer's. */
  private static Span twoDigits(Gates gates, Numbers y, Numbers r, int low, Bits product) {
    Bits lowZero = y.plane(low).copy().not();
    Bits highZero = y.plane(low + 1).copy().not();
    Bits highPassesLow = product.copy().xorAnd(highZero, r.plane(low));
    Bits generates = highPassesLow.copy().and(lowZero).xorAnd(highZero, r.plane(low + 1));
    Bits passes = highPassesLow.xorAnd(lowZero, r.plane(low + 1));
    return new Span(generates, gates.xorPublic(passes, lowZero.and(highZero)));
  }

  private static void addGates(List<Span> spans, List<Gates.And> layer) {
    for (int i = 0; i + 1 < spans.size(); i += 2) {
      Span low = spans.get(i);
      List<Bits> ys = i == 0 ? List.of(low.generates()) : List.of(low.generates(), low.passes());
      layer.add(new Gates.And(spans.get(i + 1).passes(), ys));
    }
  }

  private static List<Span> join(List<Span> spans, Iterator<Bits> outputs) {
    List<Span> joined = new ArrayList<>();
    for (int i = 0; i + 1 < spans.size(); i += 2) {
      Span high = spans.get(i + 1);
      Bits generates = outputs.next().xor(high.generates());
      joined.add(new Span(generates, i == 0 ? high.passes() : outputs.next()));
    }
    if (spans.size() % 2 == 1) {
      joined.add(spans.get(spans.size() - 1));
    }
    return joined;
  }
}
