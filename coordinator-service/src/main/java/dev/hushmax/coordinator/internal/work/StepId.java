package dev.hushmax.coordinator.internal.work;

import java.util.UUID;

/** Names one step of one attempt at a run. */
public record StepId(RunId run, int attempt, int stage, int index) {
  static StepId parse(String text) {
    String[] parts = text.split("/", -1);
    return new StepId(
        new RunId(RunId.Kind.valueOf(parts[0]), UUID.fromString(parts[1])),
        Integer.parseInt(parts[2]),
        Integer.parseInt(parts[3]),
        Integer.parseInt(parts[4]));
  }

  String text() {
    return run.kind() + "/" + run.id() + "/" + attempt + "/" + stage + "/" + index;
  }
}
