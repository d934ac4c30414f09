package dev.hushmax.protocol.internal.ranking;

import dev.hushmax.protocol.internal.bits.Bits;
import dev.hushmax.protocol.internal.bits.Numbers;
import dev.hushmax.protocol.internal.noise.NoiseLaw;
import dev.hushmax.protocol.internal.step.ComputeServer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** So many scores, each opened with the difference of two fresh draws added. */
record NoisyCounts(NoiseLaw law, int counts) {
  Draws draws() {
    return new Draws(law, 2 * counts, Integer.SIZE);
  }

  /**
   * The noisy counts mod 2^32.
   *
   * @param reported any other lane opens 0
   */
  int[] open(int[] scores, Bits reported, ComputeServer server) {
    Numbers drawn = draws().addTo(Arrays.copyOf(scores, 2 * counts), server);
    Numbers noisy = drawn.map(plane -> plane.slice(0, counts));
    noisy.subtract(drawn.map(plane -> plane.slice(counts, counts)));
    noisy.planes().forEach(plane -> plane.and(reported));
    server.refresh().addTo(noisy);
    server.opener().open(List.of(noisy));
    return IntStream.range(0, counts).map(noisy::get).toArray();
  }
}
