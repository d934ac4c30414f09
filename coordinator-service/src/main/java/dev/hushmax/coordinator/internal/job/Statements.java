package dev.hushmax.coordinator.internal.job;

import dev.hushmax.api.evidence.SignedStatement;
import dev.hushmax.api.json.Json;
import dev.hushmax.kit.sql.Pipelines;
import java.util.Optional;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * What the compute servers have signed, kept as they sent it. It is no part of a stored job, since
 * it can be long.
 */
@Component
class Statements {
  private final JdbcClient jdbc;
  private final Pipelines pipelines;

  Statements(JdbcClient jdbc, Pipelines pipelines) {
    this.jdbc = jdbc;
    this.pipelines = pipelines;
  }

  void store(UUID job, SignedStatement signed) {
    pipelines.atCommit(
        "update job set signed_statement = ? where id = ?",
        Json.SENDING.writeValueAsString(signed),
        job);
  }

  Optional<SignedStatement> of(UUID job) {
    return upTo(job, Integer.MAX_VALUE);
  }

  /** Empty too if its JSON is longer than that. */
  Optional<SignedStatement> upTo(UUID job, int bytes) {
    return jdbc.sql(
            "select signed_statement from job where id = ? and octet_length(signed_statement) <= ?")
        .params(job, bytes)
        .query((row, n) -> Json.LENIENT.readValue(row.getString(1), SignedStatement.class))
        .optional();
  }
}
