package dev.hushmax.lab.internal.evaluate;

import dev.hushmax.protocol.Committee;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A mechanism with its settings: one line of a plot.
 *
 * @param committee the servers, if the mechanism is the protocol
 * @param remainingBits how many of the largest count's bits are left after truncation; null for all
 */
record Variant(
    Mechanism mechanism, @Nullable Committee committee, @Nullable Integer remainingBits) {
  /**
   * What the flags ask for. Only summed noise depends on the number of servers, so all else runs on
   * the first committee alone.
   */
  static List<Variant> of(
      List<Mechanism> mechanisms, List<Committee> committees, List<Integer> remainingBits) {
    List<Variant> variants = new ArrayList<>();
    for (Mechanism mechanism : mechanisms) {
      Committee first = mechanism.isProtocol() ? committees.get(0) : null;
      variants.add(new Variant(mechanism, first, null));
      if (mechanism == Mechanism.SUMMED) {
        committees.forEach(committee -> variants.add(new Variant(mechanism, committee, null)));
      }
      if (mechanism.canTruncate()) {
        remainingBits.forEach(bits -> variants.add(new Variant(mechanism, first, bits)));
      }
    }
    return variants.stream().distinct().toList();
  }

  String title() {
    return mechanism.title()
        + (committee != null && mechanism == Mechanism.SUMMED ? ", k = " + committee.servers() : "")
        + (remainingBits == null ? "" : ", r = " + remainingBits);
  }
}
