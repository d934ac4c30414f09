package dev.hushmax.lab.internal.bench.server;

import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.Step;
import dev.hushmax.protocol.run.ArgmaxRun;
import java.util.UUID;

/** Describes one argmax of the shares that the servers hold. The id makes its masks fresh. */
public record Race(UUID id, int items, int bits) {
  /** One step of it. */
  public record Leg(Race race, Step step) {}

  /** The lead's report. The rounds are those on the longest path. */
  public record Finish(int winner, long bytes, int rounds, long nanos) {}

  ArgmaxRun toRun(Committee committee) {
    return ArgmaxRun.of(
        Digest.builder("hushmax bench v1").add(id.toString()).build(), committee, items, bits);
  }
}
