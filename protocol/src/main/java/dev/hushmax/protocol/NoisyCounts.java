package dev.hushmax.protocol;

import dev.hushmax.protocol.internal.bits.Numbers;
import dev.hushmax.protocol.internal.circuit.JointNoise;
import dev.hushmax.protocol.internal.correlation.Plan;
import dev.hushmax.protocol.internal.noise.JointNoiseLaw;
import dev.hushmax.protocol.internal.noise.SummedNoiseLaw;
import dev.hushmax.protocol.internal.random.KeyStream;
import dev.hushmax.protocol.internal.random.Purpose;
import dev.hushmax.protocol.internal.random.Streams;
import org.jspecify.annotations.Nullable;

/** The counts plus noise, shared afresh and truncated. */
record NoisyCounts(Field field, JobParameters job, Calibration calibration) implements Entries {
  @Override
  public void plan(int block, Plan plan) {
    if (calibration.law() instanceof JointNoiseLaw joint) {
      JointNoise.plan(plan, joint, field.length(block), width());
    }
  }

  @Override
  public @Nullable SupportNoise supportNoise(int block) {
    return calibration.law() instanceof SummedNoiseLaw summed
        ? new SupportNoise(summed, field.length(block), width())
        : null;
  }

  @Override
  public Numbers prepare(int block, Shares shares, Seat seat) {
    int[] counts = field.read(block, shares);
    Integer minCount = job.minCount();
    if (minCount != null && block == field.blocks() - 1 && seat.link().isLead()) {
      counts[counts.length - 1] = minCount;
    }
    Streams streams = seat.streams();
    KeyStream own = streams.own(Purpose.NOISE);
    if (calibration.law() instanceof SummedNoiseLaw summed) {
      summed.addTo(counts, own);
    }
    Numbers noisy = Numbers.of(counts, width());
    seat.addSupportNoise(noisy);
    if (calibration.law() instanceof JointNoiseLaw joint) {
      JointNoise.addTo(noisy, seat.gates(), joint, own);
    }
    // Without this, rounding would depend on shares that other servers know or other jobs reuse.
    streams.zeroSharing(streams.committee().computeServers(), Purpose.REFRESH).addTo(noisy);
    return truncate(noisy, job.truncateBits());
  }

  /** Each share, divided by {@code 2^bits} and rounded to the nearest. */
  static Numbers truncate(Numbers shares, int bits) {
    return bits == 0 ? shares : shares.dropLow(bits).increment(shares.plane(bits - 1));
  }

  private int width() {
    return calibration.ringBits() + job.truncateBits();
  }
}
