package dev.hushmax.compute.internal.ledger;

import dev.hushmax.kit.sql.Pipelines;
import dev.hushmax.protocol.Digest;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The {@code charge} table. Whoever saves a charge holds its study's row lock. */
@Component
class ChargeRepository {
  private static final String OF_STUDY =
      "select " + Charge.COLUMNS + " from charge where study_id = ?";

  private static final String SAVE =
      """
      insert into charge (%s, question) values (?, ?, ?, ?, ?, ?, ?, ?)
      on conflict (study_id, run_digest) do update
      set (admitted, audited, question) = (excluded.admitted, excluded.audited, excluded.question)
      """
          .formatted(Charge.COLUMNS);

  private final JdbcClient jdbc;
  private final Pipelines pipelines;

  ChargeRepository(JdbcClient jdbc, Pipelines pipelines) {
    this.jdbc = jdbc;
    this.pipelines = pipelines;
  }

  /** An admitted charge has the question that it pays for. */
  void save(Charge charge, byte @Nullable [] question) {
    List<@Nullable Object> values = new ArrayList<>(charge.values());
    values.add(question);
    pipelines.atCommit(SAVE, values.toArray());
  }

  List<Charge> ofStudy(UUID study) {
    return jdbc.sql(OF_STUDY).param(study).query((row, n) -> new Charge(row)).list();
  }

  List<Charge> ofJob(UUID study, UUID job) {
    return jdbc.sql(OF_STUDY + " and job_id = ?")
        .params(study, job)
        .query((row, n) -> new Charge(row))
        .list();
  }

  /** Empty unless this run is admitted. */
  Optional<byte[]> question(UUID study, Digest run) {
    return jdbc.sql(
            "select question from charge where study_id = ? and run_digest = ? and admitted")
        .params(study, run.hex())
        .query((row, n) -> row.getBytes(1))
        .optional();
  }

  /** The runs of which a step has been stored here. */
  Set<String> started(UUID study) {
    return jdbc.sql("select distinct encode(run_digest, 'hex') from checkpoint where study_id = ?")
        .param(study)
        .query((row, n) -> row.getString(1))
        .set();
  }

  /** The older charges that the audit log lacks. Each is given once, to one replica. */
  List<Charge> claimUnaudited(Instant before) {
    return jdbc.sql(
            "update charge set audited = true where not audited and charged_at < ? returning "
                + Charge.COLUMNS)
        .param(Timestamp.from(before))
        .query((row, n) -> new Charge(row))
        .list();
  }
}
