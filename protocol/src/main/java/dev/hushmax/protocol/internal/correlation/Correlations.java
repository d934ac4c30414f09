package dev.hushmax.protocol.internal.correlation;

import dev.hushmax.protocol.internal.bits.Bits;
import dev.hushmax.protocol.internal.bits.Numbers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One compute server's shares of a step's correlations, taken once each in the plan's order. */
public interface Correlations {
  /** XOR shares of random {@code u} and {@code v[i]}, and of each {@code u & v[i]}. */
  record Triple(Bits u, List<Bits> v, List<Bits> uv) {}

  /**
   * A random {@code r}, shared as a number and as bits.
   *
   * @param products from a dealer, shares of {@code bit[2i] & bit[2i+1]}; otherwise empty
   */
  record EdaBit(Numbers number, Numbers bits, List<Bits> products) {}

  /** A random bit, shared both by XOR and as a number. */
  record DoubleBit(Bits bit, Numbers number) {}

  /**
   * What one level of matches needs besides triples.
   *
   * @param m a random number; null from a dealer, who uses the edaBit's {@code r} again
   * @param rhoM the product of {@code rho} and {@code m}
   */
  record Match(EdaBit r, DoubleBit rho, @Nullable Numbers m, Numbers rhoM) {}

  /** A triple for ANDing one wire with {@code fanOut} others. */
  Triple triple(int lanes, int fanOut);

  /** An edaBit, all of whose bits will be compared. */
  EdaBit edaBit(int lanes, int width);

  DoubleBit doubleBit(int lanes, int width);

  /** The masks of matches, whose edaBit's bits but the top one will be compared. */
  Match match(int lanes, int width);
}
