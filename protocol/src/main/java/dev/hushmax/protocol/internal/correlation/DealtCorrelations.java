package dev.hushmax.protocol.internal.correlation;

import dev.hushmax.protocol.internal.bits.Bits;
import dev.hushmax.protocol.internal.bits.Numbers;
import dev.hushmax.protocol.internal.correlation.Correlations.DoubleBit;
import dev.hushmax.protocol.internal.correlation.Correlations.EdaBit;
import dev.hushmax.protocol.internal.correlation.Correlations.Match;
import dev.hushmax.protocol.internal.correlation.Correlations.Triple;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Each correlation, written once for all three servers so that their streams stay in step. */
final class DealtCorrelations implements Correlations {
  private final DealtShares dealt;

  DealtCorrelations(DealtShares dealt) {
    this.dealt = dealt;
  }

  @Override
  public Triple triple(int lanes, int fanOut) {
    Triple triple = new Triple(dealt.random(lanes), new ArrayList<>(), new ArrayList<>());
    for (int i = 0; i < fanOut; i++) {
      Bits v = dealt.random(lanes);
      triple.v().add(v);
      triple.uv().add(product(triple.u(), v));
    }
    return triple;
  }

  @Override
  public EdaBit edaBit(int lanes, int width) {
    return edaBit(lanes, width, width);
  }

  private EdaBit edaBit(int lanes, int width, int compared) {
    Numbers bits = Numbers.of(width, i -> dealt.random(lanes));
    Numbers number = dealt.numbers(lanes, width, bits::copy);
    List<Bits> products = new ArrayList<>();
    for (int i = 0; i + 1 < compared; i += 2) {
      products.add(product(bits.plane(i), bits.plane(i + 1)));
    }
    return new EdaBit(number, bits, products);
  }

  @Override
  public DoubleBit doubleBit(int lanes, int width) {
    Bits bit = dealt.random(lanes);

    return new DoubleBit(bit, dealt.numbers(lanes, width, () -> Numbers.ofBit(bit, width)));
  }

  @Override
  public Match match(int lanes, int width) {
    EdaBit r = edaBit(lanes, width, width - 1);
    DoubleBit rho = doubleBit(lanes, width);
    Supplier<Numbers> rhoR = () -> r.bits().map(plane -> plane.copy().and(rho.bit()));
    return new Match(r, rho, null, dealt.numbers(lanes, width, rhoR));
  }

  private Bits product(Bits x, Bits y) {
    return dealt.bits(x.lanes(), () -> x.copy().and(y));
  }
}
