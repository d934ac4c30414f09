package dev.hushmax.api.internal.peer;

import dev.hushmax.api.JobRequest;
import dev.hushmax.api.internal.Fields;
import java.util.UUID;

/** A job as the servers know it. */
public record JobSpec(UUID id, Exclusions exclusions, JobRequest parameters) {
  public JobSpec {
    Fields.required("id", id);
    Fields.required("exclusions", exclusions);
    Fields.required("parameters", parameters);
  }
}
