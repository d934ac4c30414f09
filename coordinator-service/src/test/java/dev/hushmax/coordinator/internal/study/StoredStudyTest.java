package dev.hushmax.coordinator.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hushmax.api.Analysts;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Role;
import dev.hushmax.api.Study;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.api.Terms;
import dev.hushmax.coordinator.internal.account.Caller;
import dev.hushmax.messages.Exclusions;
import dev.hushmax.messages.FrozenList;
import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Digest;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class StoredStudyTest {
  private static final Digest ANY = Digest.builder("any").build();

  private final Terms terms =
      StudyRequest.builder("A test", ItemList.numbered(4), BigDecimal.ONE)
          .maxParts(3)
          .minContributors(2)
          .cohort(Map.of("sex", List.of("female")))
          .deadline(Instant.parse("2040-01-01T00:00:00Z"))
          .build()
          .terms();
  private final StoredStudy study =
      new StoredStudy(
          new Charter(UUID.randomUUID(), terms, ANY, false),
          new Analysts(List.of("ann")),
          Instant.EPOCH);

  private Study view() {
    return study.view(
        ANY, study.turnout(new Committee(3), () -> 7).submissions(), Optional.empty(), List.of());
  }

  @Test
  void itShowsTheTermsThatItWasMadeWith() {
    assertThat(view().terms()).isEqualTo(terms);
    assertThat(view().terms().maxParts()).isEqualTo(3);
    assertThat(view().analysts()).containsExactly("ann");
  }

  @Test
  void theBudgetIsSpentToItsLastDigitAndNoFurther() {
    study.book(new BigDecimal("0.999999999"));
    assertThatThrownBy(() -> study.book(new BigDecimal("0.000000002")))
        .hasMessageContaining("0.000000001 of 1 is left");
    study.book(new BigDecimal("0.000000001"));
    assertThat(view().epsilonRemaining()).isZero();

    study.release(new BigDecimal("0.25"));
    assertThat(view().epsilonSpent()).isEqualByComparingTo("0.75");
  }

  @Test
  void itHasOneListMadeWhileItClosesAndThenCountsWhatIsNotExcluded() {
    FrozenList list = new FrozenList(ANY, 5);
    assertThatIllegalStateException().isThrownBy(() -> study.freeze(list));
    assertThatIllegalStateException().isThrownBy(() -> study.closed(1));
    assertThat(view().submissions()).isEqualTo(7);

    study.beginClosing();
    study.freeze(list);
    assertThatIllegalStateException().isThrownBy(() -> study.freeze(list));
    study.exclude(Exclusions.of(List.of(0, 3)));
    study.closed(1);

    assertThat(view().submissions()).isEqualTo(3);
    assertThatIllegalStateException().isThrownBy(study::beginClosing);
    assertThatIllegalStateException().isThrownBy(() -> study.fail("Too late."));
  }

  @Test
  void itEndsWhenErasureIsAskedForButShowsErasedOnlyOnceThatIsDone() {
    assertThatIllegalStateException().isThrownBy(() -> study.erased(Instant.EPOCH));
    study.beginErasing("ann asked.");

    assertThatThrownBy(study::requireAlive).hasMessage("The study is ERASED. ann asked.");
    assertThat(view().status()).isEqualTo(Study.Status.OPEN);

    study.erased(Instant.EPOCH);
    assertThat(view().status()).isEqualTo(Study.Status.ERASED);
  }

  @Test
  void anAdminManagesItButOnlyANamedAnalystSpendsItsBudget() {
    Caller admin = new Caller("root", Role.ADMIN);

    assertThat(study.isManagedBy(admin)).isTrue();
    assertThatThrownBy(() -> study.requireAnalyst(admin)).hasMessageContaining("not one of");
    assertThat(study.hasAnalyst(new Caller("ann", Role.ANALYST))).isTrue();
    assertThat(study.isManagedBy(new Caller("ann", Role.CONTRIBUTOR))).isFalse();
    assertThat(study.isManagedBy(new Caller("bob", Role.ANALYST))).isFalse();
  }
}
