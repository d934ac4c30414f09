package dev.hushmax.protocol.local;

import dev.hushmax.protocol.Checkpoint;
import dev.hushmax.protocol.Checkpoints;
import dev.hushmax.protocol.Step;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One compute server's checkpoints, in memory. */
public final class MemoryCheckpoints implements Checkpoints {
  private final Map<Step, Checkpoint> stored = new ConcurrentHashMap<>();

  /** Stores a step's checkpoint, unless it has one. */
  public void put(Step step, Checkpoint checkpoint) {
    stored.putIfAbsent(step, checkpoint);
  }

  @Override
  public byte @Nullable [] summary(Step step) {
    Checkpoint checkpoint = stored.get(step);
    return checkpoint == null ? null : checkpoint.summary();
  }

  @Override
  public byte @Nullable [] bulk(Step step) {
    Checkpoint checkpoint = stored.get(step);
    return checkpoint == null ? null : checkpoint.bulk();
  }
}
