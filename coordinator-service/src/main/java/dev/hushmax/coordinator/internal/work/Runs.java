package dev.hushmax.coordinator.internal.work;

import dev.hushmax.api.Job;
import dev.hushmax.api.Progress;
import dev.hushmax.kit.sql.Pipeline;
import dev.hushmax.kit.sql.Pipelines;
import dev.hushmax.protocol.Protocol;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The stored state of runs. Whoever changes a run holds its study's row lock. */
@Component
public class Runs {

  /** How a run stands. */
  public record State(
      UUID studyId,
      boolean active,
      Progress progress,
      Job.Steps steps,
      long bytes,
      int rounds,
      List<String> waitingFor) {}

  /** A step that is still to be done, and the protocol version that its run began under. */
  record Pending(StepId step, int version) {}

  /**
   * A run whose study is locked, and one of whose steps this transaction alone may settle.
   *
   * @param stageSteps how many steps of the stage were finished before
   */
  record Claim(State state, int stageSteps) {}

  private static final String RUN = " where kind = ? and id = ?";
  private static final String STATE =
      "select study_id, active, blocks_done, blocks_total, bytes, rounds, waiting_for, steps_done, steps_total, stage_steps_done from run"
          + RUN;
  private static final String LOCK =
      "select from study where id = (select study_id from run" + RUN + ") for no key update";
  private static final String STEP =
      " from pending_step where kind = ? and run_id = ? and attempt = ? and stage = ? and step = ?";

  private static final String PENDING =
      "select attempt, stage, step, (select protocol_version from run where (run.kind, run.id) = (pending_step.kind, run_id))";

  private final JdbcClient jdbc;
  private final Pipelines pipelines;
  private final Leases leases;

  Runs(JdbcClient jdbc, Pipelines pipelines, Leases leases) {
    this.jdbc = jdbc;
    this.pipelines = pipelines;
    this.leases = leases;
  }

  public void start(RunId run, UUID studyId) {
    sql(
            "insert into run (kind, id, study_id, protocol_version, active) values (?, ?, ?, ?, true)",
            run,
            studyId,
            Protocol.VERSION)
        .update();
    offer(StepId.first(run, 0), true);
  }

  /** Steps in flight may still finish at the servers, but nothing comes of them here. */
  public void stop(RunId run) {
    sql("update run set active = false, waiting_for = '{}'" + RUN, run).update();
    dropPending(run);
  }

  public Optional<State> find(RunId run) {
    return sql(STATE, run).query((row, n) -> state(row)).optional();
  }

  private static State state(ResultSet row) throws SQLException {
    return new State(
        row.getObject(1, UUID.class),
        row.getBoolean(2),
        new Progress(row.getInt(3), row.getInt(4)),
        new Job.Steps(row.getInt(8), row.getInt(9)),
        row.getLong(5),
        row.getInt(6),
        List.of((String[]) row.getArray(7).getArray()));
  }

  List<RunId> activeAndNotWaitingFor(String server) {
    return jdbc.sql("select kind, id from run where active and not ? = any (waiting_for)")
        .param(server)
        .query((row, n) -> runId(row))
        .list();
  }

  List<RunId> waitingForSeveral() {
    return jdbc.sql("select kind, id from run where active and cardinality(waiting_for) > 1")
        .query((row, n) -> runId(row))
        .list();
  }

  private static RunId runId(ResultSet row) throws SQLException {
    return new RunId(RunId.Kind.valueOf(row.getString(1)), row.getObject(2, UUID.class));
  }

  Optional<Pending> pending(StepId step) {
    return pending(step.run(), sql(PENDING + STEP, step));
  }

  /** The step that a lease was made for, or the one that has inherited it. */
  Optional<Pending> pending(Lease lease) {
    StepId own = lease.name();
    return pending(
        own.run(),
        sql(
                PENDING
                    + " from pending_step where kind = ? and run_id = ? and ((attempt, stage, step) = (?, ?, ?) or lease = ?)",
                own)
            .param(own.text()));
  }

  private static Optional<Pending> pending(RunId run, JdbcClient.StatementSpec query) {
    return query
        .query(
            (row, n) ->
                new Pending(
                    new StepId(run, row.getInt(1), row.getString(2), row.getInt(3)), row.getInt(4)))
        .optional();
  }

  /** Takes the study's row lock, and the step. It is present for exactly one caller. */
  Optional<Claim> claim(StepId step) {
    String kind = step.run().kind().name();
    UUID id = step.run().id();
    Pipeline pipeline = pipelines.open();
    pipeline.add(LOCK, kind, id);
    Supplier<List<Claim>> run =
        pipeline.query((row, n) -> new Claim(state(row), row.getInt(10)), STATE, kind, id);
    Supplier<List<Integer>> deleted =
        pipeline.query((row, n) -> n, "delete" + STEP + " returning step", keyOf(step));
    return deleted.get().isEmpty() ? Optional.empty() : run.get().stream().findFirst();
  }

  void offer(StepId step, boolean alone) {
    sql("insert into pending_step values (?, ?, ?, ?, ?)", step).update();
    leases.offer(step, alone);
  }

  void bequeath(Lease lease, StepId heir) {
    pipelines.atCommit(
        "insert into pending_step values (?, ?, ?, ?, ?, ?)", keyOf(heir, lease.name().text()));
  }

  /** Takes the study's row lock, and reads the run under it. */
  State lock(RunId run) {
    sql(LOCK, run).query(row -> {});
    return find(run).orElseThrow();
  }

  /** Counts a finished step, or those of several stages that ran one after another. */
  void count(RunId run, List<Performed> steps) {
    boolean inTurn = steps.get(0).stage().isSerial();
    pipelines.atCommit(
        """
        update run set stage_steps_done = stage_steps_done + 1, blocks_done = blocks_done + ?,
          steps_done = steps_done + ?, bytes = bytes + ?, waiting_for = '{}', stage_rounds =
        """
            + (inTurn ? "stage_rounds + ?" : "greatest(stage_rounds, ?)")
            + RUN,
        steps.stream().filter(step -> step.stage().counted() == Stage.Counted.AS_BLOCKS).count(),
        steps.stream().filter(step -> step.stage().counted() != Stage.Counted.NOT).count(),
        steps.stream().mapToLong(step -> step.done().cost().bytes()).sum(),
        steps.stream().mapToInt(step -> step.done().cost().rounds()).sum(),
        run.kind().name(),
        run.id());
  }

  /** Ends a stage. Without a next one, that ends the run. */
  void enter(RunId run, Optional<Stage> next, List<Stage> all) {
    int blocks = total(all, Stage.Counted.AS_BLOCKS);
    pipelines.atCommit(
        "update run set active = ?, stage = ?, blocks_total = ?, steps_total = ?, stage_steps_done = 0, rounds = rounds + stage_rounds, stage_rounds = 0"
            + RUN,
        next.isPresent(),
        next.orElse(all.get(all.size() - 1)).name(),
        blocks,
        blocks + total(all, Stage.Counted.AS_STEPS),
        run.kind().name(),
        run.id());
  }

  private static int total(List<Stage> stages, Stage.Counted counted) {
    return stages.stream().filter(stage -> stage.counted() == counted).mapToInt(Stage::steps).sum();
  }

  void restart(StepId failed) {
    dropPending(failed.run());
    sql(
            "update run set protocol_version = "
                + Protocol.VERSION
                + ", attempt = attempt + 1, stage = default, stage_steps_done = 0, stage_rounds = 0, blocks_done = 0, steps_done = 0, bytes = 0, rounds = 0"
                + RUN,
            failed.run())
        .update();
    offer(StepId.first(failed.run(), failed.attempt() + 1), true);
  }

  void waitFor(RunId run, String server) {
    jdbc.sql("update run set waiting_for = array_append(waiting_for, ?::text)" + RUN)
        .params(server, run.kind().name(), run.id())
        .update();
  }

  void stopWaitingFor(RunId run, String server) {
    jdbc.sql("update run set waiting_for = array_remove(waiting_for, ?::text)" + RUN)
        .params(server, run.kind().name(), run.id())
        .update();
  }

  private void dropPending(RunId run) {
    sql("delete from pending_step where kind = ? and run_id = ?", run).update();
  }

  private JdbcClient.StatementSpec sql(String sql, StepId step) {
    return jdbc.sql(sql).params(keyOf(step));
  }

  /** In the order of {@code pending_step}'s columns, and then {@code more}. */
  private static Object[] keyOf(StepId step, Object... more) {
    RunId run = step.run();
    return Stream.concat(
            Stream.of(run.kind().name(), run.id(), step.attempt(), step.stage(), step.index()),
            Stream.of(more))
        .toArray();
  }

  private JdbcClient.StatementSpec sql(String sql, RunId run, Object... more) {
    return jdbc.sql(sql).params(run.kind().name(), run.id()).params(more);
  }
}
