package dev.hushmax.kit;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.util.Locale;

/** Time and bytes per phase. */
public final class StepMeters {
  private StepMeters() {}

  public static void record(
      MeterRegistry registry, String phase, Timer.Sample started, long bytes) {
    String tag = phase.toLowerCase(Locale.ROOT);
    started.stop(
        Timer.builder("hushmax.step")
            .description("Time spent on finished steps")
            .tag("phase", tag)
            .register(registry));
    Counter.builder("hushmax.step.payload")
        .description("Protocol payload of finished steps")
        .baseUnit("bytes")
        .tag("phase", tag)
        .register(registry)
        .increment(bytes);
  }
}
