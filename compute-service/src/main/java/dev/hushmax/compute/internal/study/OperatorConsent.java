package dev.hushmax.compute.internal.study;

import dev.hushmax.kit.ProblemCodes;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.messages.Consent;
import dev.hushmax.messages.Decision;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** The operator's last word on a study. No request of another member changes it. */
class OperatorConsent {

  private Consent consent;
  private @Nullable String consentReason;

  OperatorConsent(Consent consent, @Nullable String reason) {
    this.consent = consent;
    this.consentReason = reason;
  }

  Consent value() {
    return consent;
  }

  @Nullable String reason() {
    return consentReason;
  }

  void await() {
    consent = Consent.AWAITED;
  }

  /** False if things stood so already. */
  boolean apply(Decision decision) {
    Consent next =
        switch (decision.action()) {
          case APPROVE ->
              unless(Consent.SUSPENDED, "is suspended. Resume it instead.", Consent.GIVEN);
          case RESUME ->
              unless(Consent.AWAITED, "has not been approved. Approve it instead.", Consent.GIVEN);
          case SUSPEND ->
              unless(
                  Consent.AWAITED,
                  "has not been approved, so nothing of it runs here.",
                  Consent.SUSPENDED);
          case REFUSE -> Consent.REFUSED;
          case ERASE -> Consent.ERASED;
        };
    String reason = next == Consent.GIVEN ? null : decision.reason();
    boolean changed = next != consent || (reason != null && !reason.equals(consentReason));
    if (changed) {
      consent = next;
      consentReason = reason;
    }
    return changed;
  }

  private Consent unless(Consent wrong, String complaint, Consent next) {
    if (consent == wrong) {
      throw Refusal.conflict("wrong-decision", "The study " + complaint);
    }
    return next;
  }

  /**
   * Refuses work on the study. Status and code make the coordinator wait for what can change, and
   * give up on what cannot.
   */
  void require(String server) {
    if (consent == Consent.GIVEN) {
      return;
    }
    String detail = consent.sentence(server, consentReason);
    throw consent.isFinal()
        ? Refusal.conflict(ProblemCodes.POLICY, detail)
        : new Refusal(
            HttpStatus.SERVICE_UNAVAILABLE,
            consent == Consent.AWAITED ? ProblemCodes.AWAITING_APPROVAL : "suspended",
            detail);
  }
}
