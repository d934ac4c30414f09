package dev.hushmax.compute.internal.step;

import dev.hushmax.compute.internal.share.Vault;
import dev.hushmax.compute.internal.study.LocalStudy;
import dev.hushmax.messages.StepCost;
import dev.hushmax.protocol.Checkpoint;
import dev.hushmax.protocol.Checkpoints;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.Step;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/** One run's checkpoints. They are insert-only, so running a step twice changes nothing. */
final class StoredCheckpoints implements Checkpoints {
  private static final String WHERE =
      " from checkpoint where run_digest = ? and kind = ? and step = ? and rank = ?";

  private final JdbcClient jdbc;
  private final Vault vault;
  private final LocalStudy study;
  private final Digest run;
  private final Map<Step, byte[]> summaries = new HashMap<>();

  StoredCheckpoints(JdbcClient jdbc, Vault vault, LocalStudy study, Digest run) {
    this.jdbc = jdbc;
    this.vault = vault;
    this.study = study;
    this.run = run;
  }

  @Override
  public byte @Nullable [] summary(Step step) {
    return summaries.computeIfAbsent(step, missing -> read("sealed_summary", missing));
  }

  @Override
  public byte @Nullable [] bulk(Step step) {
    return read("sealed_bulk", step);
  }

  private byte @Nullable [] read(String column, Step step) {
    return select(column, step)
        .query((row, n) -> row.getBytes(1))
        .optional()
        .map(stored -> vault.open(stored, place(column, step)))
        .orElse(null);
  }

  /** What the step cost, if it has been stored. */
  Optional<StepCost> cost(Step step) {
    return select("bytes, rounds", step)
        .query((row, n) -> new StepCost(row.getLong(1), row.getInt(2)))
        .optional();
  }

  private JdbcClient.StatementSpec select(String columns, Step step) {
    return jdbc.sql("select " + columns + WHERE)
        .params(run.bytes(), step.kind().name(), step.index(), step.rank());
  }

  /** Stores nothing for a study that has been erased meanwhile. */
  void store(Step step, Checkpoint checkpoint, StepCost cost) {
    jdbc.sql(
            """
            insert into checkpoint (run_digest, kind, step, rank, sealed_summary, sealed_bulk, bytes, rounds, study_id)
            select ?, ?, ?, ?, ?, ?, ?, ?, id from study where id = ? and state <> 'ERASED' for share
            on conflict do nothing
            """)
        .params(
            run.bytes(),
            step.kind().name(),
            step.index(),
            step.rank(),
            vault.seal(checkpoint.summary(), place("sealed_summary", step)),
            vault.seal(checkpoint.bulk(), place("sealed_bulk", step)),
            cost.bytes(),
            cost.rounds(),
            study.id())
        .update();
  }

  private Digest place(String column, Step step) {
    return Digest.builder("hushmax stored checkpoint v1")
        .add(run)
        .add(step.kind().name())
        .add(step.index())
        .add(step.rank())
        .add(column)
        .build();
  }
}
