package dev.hushmax.messages;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import dev.hushmax.api.Terms;
import dev.hushmax.api.check.Fields;
import java.util.UUID;

/** A study as a compute server learns it. The server works out the terms' digest itself. */
// A coordinator may name a version, but only a run has one.
@JsonIgnoreProperties("protocolVersion")
public record StudySpec(UUID id, Terms terms) {
  public StudySpec {
    Fields.required("id", id);
    Fields.required("terms", terms);
  }
}
