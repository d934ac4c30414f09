package dev.hushmax.protocol;

import dev.hushmax.protocol.internal.bits.Numbers;
import dev.hushmax.protocol.internal.correlation.Plan;
import org.jspecify.annotations.Nullable;

/** Turns a block's stored shares into the numbers that are compared. */
interface Entries {
  Numbers prepare(int block, Shares shares, Seat seat);

  /** Lists the correlations that {@link #prepare} takes. */
  default void plan(int block, Plan plan) {}

  /** The noise that support servers share for a block, if they do. */
  default @Nullable SupportNoise supportNoise(int block) {
    return null;
  }
}
