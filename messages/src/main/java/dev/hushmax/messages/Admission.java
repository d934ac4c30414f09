package dev.hushmax.messages;

import dev.hushmax.api.check.Fields;
import dev.hushmax.protocol.Question;

/**
 * Asks a compute server to charge a job.
 *
 * @param question its items and signed groups, as {@link Question#bytes} gives them
 */
public record Admission(RunSpec run, byte[] question) implements Versioned {
  public Admission {
    Fields.required("run", run);
    Fields.required("question", question);
  }
}
