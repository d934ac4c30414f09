package dev.hushmax.protocol;

import org.jspecify.annotations.Nullable;

/** The checkpoints that one compute server has stored for one run. */
public interface Checkpoints {
  /** A step's {@link Checkpoint#summary}, or null if the step is unfinished. */
  byte @Nullable [] summary(Step step);

  /** A step's {@link Checkpoint#bulk}, or null if the step is unfinished. */
  byte @Nullable [] bulk(Step step);
}
