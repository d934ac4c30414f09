package dev.hushmax.protocol;

import dev.hushmax.protocol.internal.bits.BitWriter;
import dev.hushmax.protocol.internal.correlation.Dealer;
import dev.hushmax.protocol.internal.correlation.Plan;
import dev.hushmax.protocol.internal.correlation.Preprocessing;
import dev.hushmax.protocol.internal.galois.GaloisPreprocessing;
import dev.hushmax.protocol.internal.random.Streams;
import org.jspecify.annotations.Nullable;

/**
 * What each support server sends the lead for one step: a remainder of noise, if the step has one,
 * then its part of the correlations. Followers need keys only.
 */
record Material(@Nullable SupportNoise noise, Preprocessing preprocessing) {
  static Material of(Steps steps, Step step, Committee committee) {
    Plan plan = new Plan(committee);
    steps.plan(step, plan);
    return new Material(
        steps.supportNoise(step), plan.dealt() ? new Dealer(plan) : new GaloisPreprocessing(plan));
  }

  long bits() {
    return (noise == null ? 0 : noise.remainderBits()) + preprocessing.materialBits();
  }

  /** At a support server. */
  byte[] make(Streams streams) {
    BitWriter out = new BitWriter(bits());
    if (noise != null) {
      noise.remainder(streams).writeTo(out);
    }
    if (preprocessing.materialBits() > 0) {
      preprocessing.support(streams, out);
    }
    return out.finish();
  }
}
