package dev.hushmax.api.internal.peer;

import dev.hushmax.api.Terms;
import dev.hushmax.api.internal.Fields;
import java.util.UUID;

/** A study as a compute server learns it. The server works out the terms' digest itself. */
public record StudySpec(UUID id, Terms terms) {
  public StudySpec {
    Fields.required("id", id);
    Fields.required("terms", terms);
  }
}
