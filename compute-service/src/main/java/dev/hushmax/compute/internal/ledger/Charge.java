package dev.hushmax.compute.internal.ledger;

import dev.hushmax.api.internal.peer.Charges;
import dev.hushmax.compute.internal.study.LocalStudy;
import dev.hushmax.kit.internal.web.Refusal;
import dev.hushmax.protocol.Digest;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.UUID;

/** One job's cost, tied to the one run that it pays for. Never refunded. */
@Entity
@IdClass(Charge.Key.class)
class Charge {
  /** The coordinator chooses job ids, so one may recur in another study. */
  record Key(UUID studyId, UUID jobId) {}

  @Id private UUID jobId;
  @Id private UUID studyId;
  private String runDigest;
  private BigDecimal epsilon;
  private boolean admitted;

  @Column(updatable = false)
  private Instant chargedAt;

  protected Charge() {}

  /** Counts against {@code study} at once, but lets nothing run until it is admitted. */
  Charge(LocalStudy study, Charges.Entry entry, Instant now) {
    this.jobId = entry.job();
    this.studyId = study.id();
    this.runDigest = entry.run().hex();
    this.epsilon = entry.epsilon();
    this.chargedAt = now;
    study.spend(epsilon);
  }

  void requireFor(Digest run) {
    if (!runDigest.equals(run.hex())) {
      throw Refusal.conflict(
          "run-mismatch", "Job " + jobId + " was charged here with other parameters.");
    }
  }

  boolean isAdmitted() {
    return admitted;
  }

  void admit(LocalStudy study) {
    study.admit(epsilon);
    admitted = true;
  }

  Charges.Entry entry() {
    return new Charges.Entry(jobId, Digest.fromHex(runDigest), epsilon);
  }
}
