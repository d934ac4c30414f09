package dev.hushmax.coordinator.internal.study;

import dev.hushmax.api.Terms;
import dev.hushmax.messages.StudySpec;
import dev.hushmax.protocol.Digest;
import java.util.UUID;

/** What never changes about a study, and so may be remembered. */
public record Charter(UUID id, Terms terms, Digest termsDigest, boolean itemsListed) {
  public StudySpec spec() {
    return new StudySpec(id, terms);
  }
}
