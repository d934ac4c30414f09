package dev.hushmax.compute.internal.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hushmax.compute.internal.study.AnyStudy;
import dev.hushmax.compute.internal.study.LocalStudy;
import dev.hushmax.messages.Charges;
import dev.hushmax.protocol.Digest;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class ChargeTest {
  private static final Digest RUN = Digest.builder("run").build();

  private final LocalStudy study = AnyStudy.withBudget(BigDecimal.ONE);

  private Charge charge(String epsilon) {
    return new Charge(
        study,
        new Charges.Entry(UUID.randomUUID(), RUN, new BigDecimal(epsilon), false),
        Instant.EPOCH);
  }

  @Test
  void aPeersChargeCountsButLetsNothingRun() {
    Charge learnt = charge("0.6");
    assertThat(learnt.isAdmitted()).isFalse();
    Charge own = charge("0.6");
    assertThatThrownBy(() -> own.admit(study, new BigDecimal("0.6")))
        .hasMessageContaining("over the budget");
    assertThat(own.isAdmitted()).isFalse();
  }

  @Test
  void aPeerCannotLowerAJobsPriceByTellingOfItFirst() {
    Charge cheap = charge("0.0001");
    assertThatThrownBy(() -> cheap.admit(study, BigDecimal.ONE))
        .hasMessageContaining("another epsilon");
    assertThat(cheap.isAdmitted()).isFalse();
    assertThatThrownBy(() -> charge("-1")).hasMessageContaining("epsilon must be");
  }

  @Test
  void aMergeIsAuditedOnceAndNeverOnceTheJobHasArrived() {
    Charge stray = charge("0.1");
    assertThat(List.of(stray.claimAuditEntry(), stray.claimAuditEntry()))
        .containsExactly(true, false);
    Charge arrived = charge("0.1");
    arrived.admit(study, new BigDecimal("0.1"));
    assertThat(arrived.claimAuditEntry()).isFalse();
  }
}
