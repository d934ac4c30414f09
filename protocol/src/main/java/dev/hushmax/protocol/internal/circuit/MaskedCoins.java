package dev.hushmax.protocol.internal.circuit;

import dev.hushmax.protocol.internal.bits.Bits;
import dev.hushmax.protocol.internal.correlation.Correlations;
import dev.hushmax.protocol.internal.random.KeyStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/**
 * Tosses joint noise's coins without opening their uniform inputs.
 *
 * <p>Each input feeds one AND gate. It is <i>defined</i> as that gate's mask XOR a bit that the
 * compute servers have in common, so they already hold what an opening would give them. A dealer
 * knows the mask but not the common bit, and a compute server the common bit but not the mask.
 */
record MaskedCoins(Gates gates, int lanes, KeyStream common) {
  /**
   * ANDs the inputs two by two, in one round. With {@code d = x ^ u} and {@code e = y ^ v}, {@code
   * xy = uv ^ dv ^ eu ^ de}.
   */
  Iterator<Optional<Bits>> and(List<Optional<Bits>> inputs) {
    List<Correlations.Triple> triples = new ArrayList<>();
    List<Bits> masked = new ArrayList<>();
    List<Bits> unopened = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i += 2) {
      Correlations.Triple triple = gates.correlations().triple(lanes, 1);
      triples.add(triple);
      masked.add(mask(inputs.get(i), triple.u(), unopened));
      masked.add(mask(inputs.get(i + 1), triple.v().get(0), unopened));
    }
    if (!unopened.isEmpty()) {
      gates.opener().open(unopened);
    }
    Iterator<Bits> known = masked.iterator();
    List<Optional<Bits>> outputs = new ArrayList<>();
    for (Correlations.Triple triple : triples) {
      Bits d = known.next();
      Bits e = known.next();
      Bits x = gates.xorPublic(triple.u(), d);
      outputs.add(Optional.of(triple.uv().get(0).xorAnd(e, x).xorAnd(d, triple.v().get(0))));
    }
    return outputs.iterator();
  }

  private Bits mask(Optional<Bits> wire, Bits mask, List<Bits> unopened) {
    wire.ifPresent(share -> unopened.add(share.xor(mask)));
    return wire.orElseGet(() -> common.bits(lanes));
  }
}
