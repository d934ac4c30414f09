package dev.hushmax.protocol.internal.circuit;

import dev.hushmax.protocol.internal.bits.Bits;
import dev.hushmax.protocol.internal.bits.Numbers;
import dev.hushmax.protocol.internal.correlation.Correlations;
import dev.hushmax.protocol.internal.correlation.NeededCorrelations;
import java.util.List;

/**
 * Shared differences {@code x} that have been opened under a mask. That one opening serves both to
 * find their sign and to multiply them by a shared bit.
 */
public final class Difference {
  private final Gates gates;
  private final Correlations.Match masks;
  private final Numbers x;
  private final Numbers y;
  private final Numbers f;

  /** Opens {@code y = x + r}, and {@code f = x + m} unless a dealer made m the same as r. */
  public Difference(Gates gates, Numbers x) {
    this.gates = gates;
    this.x = x;
    masks = gates.correlations().match(x.lanes(), x.width());
    y = masks.r().number().add(x);
    Numbers m = masks.m();
    f = m == null ? y : m.add(x);
    gates.opener().open(m == null ? List.of(y) : List.of(y, f));
  }

  /** The correlations for opening so many differences and finding their signs. */
  public static void plan(NeededCorrelations needs, int lanes, int width) {
    needs.add(NeededCorrelations.Kind.MATCH, lanes, width);
    LessThan.plan(needs, lanes, width - 1, 1);
  }

  /** Shares of {@code x < 0}. */
  public Bits isNegative() {
    return sign(y);
  }

  /**
   * Shares of {@code x <= 0} in the public lanes {@code orZero}, and of {@code x < 0} in the rest.
   */
  public Bits isNegative(Bits orZero) {
    return sign(y.copy().subtract(Numbers.ofBit(orZero, y.width())));
  }

  private Bits sign(Numbers masked) {
    int top = masked.width() - 1;
    Bits borrow = LessThan.compare(gates, List.of(masked), masks.r(), top).get(0);
    return gates.xorPublic(borrow.xor(masks.r().bits().plane(top)), masked.plane(top));
  }

  /** Shares of {@code g = choice ^ rho}, to be opened for {@link #times}. Good for one choice. */
  public Bits mask(Bits choice) {
    return masks.rho().bit().xor(choice);
  }

  /** Shares of {@code choice * x}, which is {@code rho * x} if g is 0, and else x minus that. */
  public Numbers times(Bits g) {
    Numbers rhoX = Numbers.constant(0, x.lanes(), x.width()).addProduct(masks.rho().number(), f);
    Numbers product = Numbers.of(x.width(), i -> x.plane(i).and(g));
    product.addOrSubtract(rhoX.subtract(masks.rhoM()), g);
    return product;
  }
}
