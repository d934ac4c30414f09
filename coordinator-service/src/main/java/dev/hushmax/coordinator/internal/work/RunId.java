package dev.hushmax.coordinator.internal.work;

import java.util.UUID;

/** Names a run: {@code id} is the job's for a job, and otherwise the study's. */
public record RunId(Kind kind, UUID id) {
  /** What a run does. */
  public enum Kind {
    CLOSING,
    JOB,
    DISCARDING,
    ABANDONING,
    ERASING
  }
}
