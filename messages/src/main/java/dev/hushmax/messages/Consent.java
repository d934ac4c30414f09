package dev.hushmax.messages;

import dev.hushmax.api.check.Fields;
import org.jspecify.annotations.Nullable;

/** Where a compute server's operator stands on a study. */
public enum Consent {
  AWAITED("has not yet approved the study"),
  GIVEN("takes part in the study"),
  SUSPENDED("has suspended the study"),
  REFUSED("has refused the study"),
  /** The operator has erased the study, without being asked by the coordinator. */
  ERASED("has erased the study's shares there");

  private final String deed;

  Consent(String deed) {
    this.deed = deed;
  }

  /** Whether the server's shares are gone, and it will never take part again. */
  public boolean isFinal() {
    return this == REFUSED || this == ERASED;
  }

  /** As analysts and hospitals are told it. */
  public String sentence(String server, @Nullable String reason) {
    return "The operator of %s %s%s"
        .formatted(server, deed, reason == null ? "." : ": \"" + Fields.printable(reason) + "\".");
  }
}
