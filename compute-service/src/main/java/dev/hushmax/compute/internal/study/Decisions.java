package dev.hushmax.compute.internal.study;

import dev.hushmax.kit.log.AuditLog;
import dev.hushmax.messages.Consent;
import dev.hushmax.messages.Decision;
import dev.hushmax.messages.Reservations;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Carries out the operator's decisions on studies, and lists them for the coordinator. */
@Service
class Decisions {
  private static final String OPERATOR = "operator";

  private final LocalStudies studies;
  private final JdbcClient jdbc;
  private final Policy policy;
  private final AuditLog audit;

  Decisions(LocalStudies studies, JdbcClient jdbc, Policy policy, AuditLog audit) {
    this.studies = studies;
    this.jdbc = jdbc;
    this.policy = policy;
    this.audit = audit;
  }

  @Transactional
  public void decide(UUID id, Decision decision) {
    LocalStudy study = studies.lockInAnyState(studies.digestOf(id));
    if (!study.decide(decision)) {
      return;
    }
    String deed =
        switch (decision.action()) {
          case APPROVE -> "study approved";
          case REFUSE -> "study refused";
          case SUSPEND -> "study suspended";
          case RESUME -> "study resumed";
          case ERASE -> "erasure ordered";
        };
    audit.add(OPERATOR, deed, id + (decision.reason() == null ? "" : ": " + decision.reason()));
    if (study.consent().value().isFinal()) {
      studies.erase(study.termsDigest(), OPERATOR);
    }
  }

  Reservations reservations() {
    return new Reservations(
        jdbc.sql(
                """
                select id, consent, consent_reason from study
                where consent <> 'GIVEN' and (state <> 'ERASED' or consent in ('REFUSED', 'ERASED'))
                order by created_at desc, id limit ?
                """)
            .param(Reservations.MAX_STUDIES)
            .query(
                (row, n) ->
                    new Reservations.Entry(
                        row.getObject(1, UUID.class),
                        Consent.valueOf(row.getString(2)),
                        row.getString(3)))
            .list(),
        policy.maxContributorBudget());
  }
}
