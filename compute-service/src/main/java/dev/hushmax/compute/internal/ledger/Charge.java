package dev.hushmax.compute.internal.ledger;

import dev.hushmax.api.check.Decimals;
import dev.hushmax.compute.internal.study.LocalStudy;
import dev.hushmax.kit.sql.Columns;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.messages.Charges;
import dev.hushmax.protocol.Digest;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** One run's cost. Never refunded. */
class Charge {
  static final String COLUMNS =
      "study_id, run_digest, job_id, epsilon, admitted, audited, charged_at";

  private final UUID studyId;
  private final String runDigest;
  private final UUID jobId;
  private final BigDecimal epsilon;
  private boolean admitted;
  private boolean audited;

  private final Instant chargedAt;

  /** Counts against {@code study} at once, but lets nothing run until it is admitted. */
  Charge(LocalStudy study, Charges.Entry entry, Instant now) {
    this.jobId = entry.job();
    this.studyId = study.id();
    this.runDigest = entry.run().hex();
    this.epsilon = entry.epsilon();
    this.chargedAt = now;
    study.spend(epsilon);
  }

  Charge(ResultSet row) throws SQLException {
    studyId = row.getObject("study_id", UUID.class);
    runDigest = row.getString("run_digest");
    jobId = row.getObject("job_id", UUID.class);
    epsilon = row.getBigDecimal("epsilon");
    admitted = row.getBoolean("admitted");
    audited = row.getBoolean("audited");
    chargedAt = Columns.time(row, "charged_at");
  }

  /** In the order of {@link #COLUMNS}. */
  List<Object> values() {
    return List.of(
        studyId, runDigest, jobId, epsilon, admitted, audited, Timestamp.from(chargedAt));
  }

  Digest run() {
    return Digest.fromHex(runDigest);
  }

  boolean isAdmitted() {
    return admitted;
  }

  /** A peer that told of this run first may have named a lower price than {@code due}. */
  void admit(LocalStudy study, BigDecimal due) {
    if (epsilon.compareTo(due) != 0) {
      throw Refusal.conflict(
          "run-mismatch",
          "Another compute server has told this one of job %s with another epsilon than its own."
              .formatted(jobId));
    }
    study.admit(epsilon);
    admitted = true;
    audited = true;
  }

  /** True once: the caller then writes the charge to the audit log. */
  boolean claimAuditEntry() {
    boolean due = !audited;
    audited = true;
    return due;
  }

  String describe() {
    return "%s on study %s, epsilon %s"
        .formatted(jobId, studyId, Decimals.plain(epsilon).toPlainString());
  }

  Charges.Entry entry(boolean ran) {
    return new Charges.Entry(jobId, run(), epsilon, ran);
  }
}
