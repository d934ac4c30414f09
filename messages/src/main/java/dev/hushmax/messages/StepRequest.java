package dev.hushmax.messages;

import dev.hushmax.api.check.Fields;
import dev.hushmax.protocol.Step;

/**
 * Asks for one step of a run.
 *
 * @param again run it even if the lead has stored it, for a follower that has lost its checkpoint
 */
public record StepRequest(RunSpec run, Step step, boolean again) implements Versioned {
  public StepRequest {
    Fields.required("run", run);
    Fields.required("step", step);
  }
}
