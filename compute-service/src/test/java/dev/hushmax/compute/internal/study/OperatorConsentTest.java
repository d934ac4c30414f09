package dev.hushmax.compute.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.hushmax.api.Problem;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.messages.Consent;
import dev.hushmax.messages.Decision;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OperatorConsentTest {
  private static OperatorConsent at(Consent start) {
    OperatorConsent consent = new OperatorConsent(Consent.GIVEN, null);
    switch (start) {
      case AWAITED -> consent.await();
      case SUSPENDED -> consent.apply(new Decision(Decision.Action.SUSPEND, "A review"));
      case REFUSED -> consent.apply(new Decision(Decision.Action.REFUSE, "Marketing"));
      case ERASED -> consent.apply(new Decision(Decision.Action.ERASE, null));
      default -> assertThat(consent.value()).isEqualTo(start);
    }
    return consent;
  }

  @ParameterizedTest
  @CsvSource({
    "AWAITED, APPROVE, GIVEN",
    "AWAITED, REFUSE, REFUSED",
    "GIVEN, SUSPEND, SUSPENDED",
    "GIVEN, ERASE, ERASED",
    "SUSPENDED, RESUME, GIVEN",
    "SUSPENDED, REFUSE, REFUSED"
  })
  void aDecisionTakesEffectOnceAndDropsTheEarlierReason(
      Consent from, Decision.Action action, Consent to) {
    OperatorConsent consent = at(from);
    assertThat(consent.apply(new Decision(action, null))).isTrue();
    assertThat(consent.apply(new Decision(action, null))).isFalse();
    assertThat(consent.value()).isEqualTo(to);
    assertThat(consent.reason()).isNull();
  }

  @ParameterizedTest
  @CsvSource({"AWAITED, RESUME", "AWAITED, SUSPEND", "SUSPENDED, APPROVE"})
  void resumingIsNoWayRoundApprovalNorApprovingRoundSuspension(
      Consent from, Decision.Action action) {
    OperatorConsent consent = at(from);
    assertThatThrownBy(() -> consent.apply(new Decision(action, null))).isInstanceOf(Refusal.class);
    assertThat(consent.value()).isEqualTo(from);
  }

  /** A coordinator waits out a status of 500 or more, and fails a study on "policy". */
  @ParameterizedTest
  @CsvSource({
    "AWAITED, 503, awaiting-approval, not yet approved",
    "SUSPENDED, 503, suspended, A review",
    "REFUSED, 409, policy, Marketing",
    "ERASED, 409, policy, has erased"
  })
  void workIsRefusedInAWayThatAnyCoordinatorActsOn(
      Consent now, int status, String code, String words) {
    Problem problem = catchThrowableOfType(Refusal.class, () -> at(now).require("north")).problem();
    assertThat(problem).extracting(Problem::status, Problem::code).containsExactly(status, code);
    assertThat(problem.detail()).contains("north", words);
  }
}
