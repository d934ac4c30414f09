package dev.hushmax.kit.peer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Member;
import dev.hushmax.api.Problem;
import dev.hushmax.protocol.Digest;
import java.net.URI;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which refusals a run waits out. Any other fails its study or its job for good. */
class PeerExceptionTest {
  private static PeerException refusal(String detail) {
    Member east =
        new Member(
            "east",
            Member.Kind.SUPPORT,
            URI.create("https://east.invalid"),
            "",
            Digest.builder("a secret").build());
    return PeerException.of(east, new Problem("", "", 400, detail, "invalid", null, null));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run.question.shape.cap is not a known field. Use one of [lists].",
        "sitesPerPerson must be a whole number.",
        "run.sitesPerPerson must be a whole number."
      })
  void aRunThatAnOlderServerCannotReadWaitsForItsUpgrade(String detail) {
    PeerException fault = refusal(detail);

    assertThat(fault.canHeal()).isTrue();
    assertThat(fault.getMessage()).contains("east", "must upgrade it");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"terms.sitesPerPerson must be a whole number.", "items must be a whole number."})
  void aRefusalOfANewStudyOrOfAnyOtherFieldIsForGood(String detail) {
    assertThat(refusal(detail).canHeal()).isFalse();
  }
}
