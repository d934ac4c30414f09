package dev.hushmax.coordinator.internal.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.hushmax.api.Job;
import dev.hushmax.api.Member;
import dev.hushmax.api.Problem;
import dev.hushmax.coordinator.internal.support.Coordinator;
import dev.hushmax.kit.ProblemCodes;
import dev.hushmax.kit.Self;
import dev.hushmax.kit.peer.PeerException;
import dev.hushmax.messages.StepCost;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;

/** The runner on real tables, with a workflow whose steps only take notes. */
class StepRunnerTest {
  private final Coordinator coordinator = Coordinator.get();
  private final Runs runs = coordinator.bean(Runs.class);
  private final RunId run = new RunId(RunId.Kind.JOB, UUID.randomUUID());
  private final List<String> performed = new ArrayList<>();
  private final List<String> committed = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();
  private final Map<String, RuntimeException> faults = new HashMap<>();
  private final List<Stage> stages =
      new ArrayList<>(
          List.of(
              stage("first", 1, 1),
              stage("empty", 0, 1),
              stage("wide", 3, 2),
              stage("last", 1, 1)));
  private Runnable meanwhile = () -> {};

  private final StepRunner runner =
      new StepRunner(
          List.of(
              new Workflow() {
                @Override
                public RunId.Kind kind() {
                  return RunId.Kind.JOB;
                }

                @Override
                public List<Stage> stages(UUID id) {
                  return stages;
                }

                @Override
                public void fail(UUID id, String reason) {
                  failures.add(reason);
                }
              }),
          runs,
          coordinator.bean(Timeline.class),
          coordinator.bean(TransactionTemplate.class),
          new SimpleMeterRegistry());

  private Stage stage(String name, int steps, int lanes) {
    return new Stage(
        name,
        name,
        steps,
        lanes,
        Stage.Counted.AS_STEPS,
        (index, again) -> {
          String step = name + index;
          performed.add(step + (again ? " again" : ""));
          Runnable other = meanwhile;
          meanwhile = () -> {};
          other.run();
          if (faults.containsKey(step)) {
            throw faults.get(step);
          }
          return new Stage.Done(new StepCost(10, 1 + index), () -> committed.add(step));
        });
  }

  private static PeerException refusal(int status, String code) {
    Member server = Coordinator.get().bean(Self.class).consortium().servers().get(1);
    return PeerException.of(server, new Problem("", "", status, "Because.", code, null, null));
  }

  @BeforeEach
  void start() {
    runs.start(run, coordinator.study(Coordinator.terms(2)).id());
  }

  @AfterEach
  void stop() {
    runs.stop(run);
  }

  private List<StepId> pending() {
    return coordinator
        .bean(JdbcClient.class)
        .sql("select attempt, stage, step from pending_step where run_id = ? order by step")
        .param(run.id())
        .query((row, n) -> new StepId(run, row.getInt(1), row.getString(2), row.getInt(3)))
        .list();
  }

  private void attemptAll(int rounds) {
    for (int round = 0; round < rounds; round++) {
      pending().forEach(runner::attempt);
    }
  }

  private Runs.State state() {
    return runs.find(run).orElseThrow();
  }

  @Test
  void stagesFollowEachOtherAndNoMoreStepsArePendingThanLanes() {
    attemptAll(1);
    assertThat(pending())
        .extracting(StepId::stage, StepId::index)
        .containsExactly(tuple("wide", 0), tuple("wide", 1));
    attemptAll(3);
    assertThat(committed).containsExactly("first0", "wide0", "wide1", "wide2", "last0");
    assertThat(state())
        .extracting(Runs.State::active, Runs.State::steps, Runs.State::bytes, Runs.State::rounds)
        .containsExactly(false, new Job.Steps(5, 5), 50L, 1 + 3 + 1);
  }

  @Test
  void aStepThatTwoReplicasFinishCountsOnce() {
    StepId step = pending().get(0);
    meanwhile = () -> runner.attempt(step);
    runner.attempt(step);
    assertThat(runner.attempt(step)).isTrue();
    assertThat(performed).containsExactly("first0", "first0");
    assertThat(committed).containsExactly("first0");
  }

  private void makeBrief() {
    stages.replaceAll(stage -> stage(stage.name(), 1, 1).asBrief());
    stages.remove(1);
  }

  @Test
  void aBriefRunIsOneAttemptThatCountsOnce() {
    makeBrief();
    StepId step = pending().get(0);
    meanwhile = () -> runner.attempt(step);
    runner.attempt(step);
    assertThat(performed).hasSize(6);
    assertThat(committed).containsExactly("first0", "wide0", "last0");
    assertThat(pending()).isEmpty();
    assertThat(state())
        .extracting(Runs.State::active, Runs.State::steps, Runs.State::bytes, Runs.State::rounds)
        .containsExactly(false, new Job.Steps(3, 3), 30L, 3);
  }

  @Test
  void aBriefRunKeepsWhatItDidBeforeAFaultAndGoesOnFromThere() {
    makeBrief();
    faults.put("last0", refusal(503, "database"));
    assertThat(runner.attempt(pending().get(0))).isFalse();
    assertThat(committed).containsExactly("first0", "wide0");
    assertThat(state())
        .extracting(Runs.State::steps, Runs.State::waitingFor)
        .containsExactly(new Job.Steps(2, 3), List.of("compute-2"));
    faults.clear();
    attemptAll(1);
    assertThat(performed).containsExactly("first0", "wide0", "last0", "last0");
    assertThat(state())
        .extracting(Runs.State::active, Runs.State::bytes, Runs.State::rounds)
        .containsExactly(false, 30L, 3);
  }

  @ParameterizedTest
  @CsvSource({"over-budget, 1", "out-of-order, 4"})
  void aRefusalInTheMiddleOfABriefRunIsHeededInTheSameAttempt(String code, int attempts) {
    makeBrief();
    faults.put("wide0", refusal(409, code));
    attemptAll(attempts);
    assertThat(failures).containsExactly("compute-2 refused. Because.");
    assertThat(pending()).isEmpty();
  }

  private void workOff(Lease lease) {
    while (runs.pending(lease).isPresent()) {
      assertThat(runner.attempt(runs.pending(lease).orElseThrow(), lease)).isTrue();
    }
  }

  @Test
  void aLeasePassesAlongItsLaneButNeverBetweenALoneStepAndABlock() {
    workOff(new Lease(StepId.first(run, 0), true));
    assertThat(committed).containsExactly("first0");

    List<StepId> lanes = pending();
    workOff(new Lease(lanes.get(0), false));
    assertThat(committed).containsExactly("first0", "wide0", "wide2");

    workOff(new Lease(lanes.get(1), false));
    assertThat(committed).containsExactly("first0", "wide0", "wide2", "wide1");

    workOff(new Lease(pending().get(0), true));
    assertThat(state().active()).isFalse();
  }

  @Test
  void aLeaseThatTwoReplicasHoldStillCoversItsHeir() {
    stages.removeIf(stage -> stage.name().equals("wide"));
    Lease lease = new Lease(StepId.first(run, 0), true);
    Runs.Pending first = runs.pending(lease).orElseThrow();
    meanwhile = () -> runner.attempt(first, lease);

    runner.attempt(first, lease);

    assertThat(committed).containsExactly("first0");
    assertThat(runs.pending(lease).orElseThrow().step()).isEqualTo(new StepId(run, 0, "last", 0));
  }

  @Test
  void aStageThatALaterReleaseInsertsShiftsNoPendingStep() {
    attemptAll(1);
    stages.add(1, stage("new", 1, 1));
    attemptAll(3);
    assertThat(committed).containsExactly("first0", "wide0", "wide1", "wide2", "last0");
  }

  @Test
  void nothingComesOfAStepWhoseRunWasStoppedMeanwhile() {
    meanwhile = () -> runs.stop(run);
    attemptAll(2);
    assertThat(performed).containsExactly("first0");
    assertThat(committed).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"503, database", "409, protocol-version", "404, not-found"})
  void aFaultThatCanHealIsWaitedOutByName(int status, String code) {
    faults.put("first0", refusal(status, code));
    assertThat(runner.attempt(pending().get(0))).isFalse();
    assertThat(state().waitingFor()).containsExactly("compute-2");
    faults.clear();
    attemptAll(1);
    assertThat(state().waitingFor()).isEmpty();
    assertThat(committed).containsExactly("first0");
  }

  @Test
  void aRefusalFailsTheRunOnce() {
    faults.put("wide0", refusal(409, "over-budget"));
    faults.put("wide1", refusal(409, "over-budget"));
    attemptAll(3);
    assertThat(failures).containsExactly("compute-2 refused. Because.");
    assertThat(state().active()).isFalse();
  }

  @Test
  void lostWorkIsReplayedThreeTimes() {
    faults.put("wide0", refusal(409, ProblemCodes.OUT_OF_ORDER));
    attemptAll(10);
    assertThat(performed)
        .filteredOn(step -> step.startsWith("first"))
        .containsExactly("first0", "first0 again", "first0 again", "first0 again");
    assertThat(failures).hasSize(1);
  }
}
