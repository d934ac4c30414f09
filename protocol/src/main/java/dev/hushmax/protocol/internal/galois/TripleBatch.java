package dev.hushmax.protocol.internal.galois;

import dev.hushmax.protocol.internal.bits.Bits;
import dev.hushmax.protocol.internal.correlation.Correlations.Triple;
import java.util.ArrayList;
import java.util.List;

/** All of a step's AND triples of one fan-out, made as one long vector and cut up on demand. */
final class TripleBatch {
  private final Bits u;
  private final List<Bits> v = new ArrayList<>();
  private final List<Bits> uv = new ArrayList<>();
  private int taken;

  TripleBatch(ShamirShares shamir, int lanes, int fanOut) {
    List<Bits> first = shamir.random(lanes);
    u = shamir.additive(first);
    for (int i = 0; i < fanOut; i++) {
      List<Bits> second = shamir.random(lanes);
      v.add(shamir.additive(second));
      uv.add(shamir.product(first, second));
    }
  }

  /** This server's terms of the products, to which the lead adds the support servers'. */
  List<Bits> products() {
    return uv;
  }

  Triple take(int lanes) {
    Triple triple = new Triple(u.slice(taken, lanes), slices(v, lanes), slices(uv, lanes));
    taken += lanes;
    return triple;
  }

  private List<Bits> slices(List<Bits> vectors, int lanes) {
    return vectors.stream().map(vector -> vector.slice(taken, lanes)).toList();
  }
}
