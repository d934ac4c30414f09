package dev.hushmax.coordinator.internal.work;

import dev.hushmax.api.Member;
import dev.hushmax.kit.LogContext;
import dev.hushmax.kit.StepMeters;
import dev.hushmax.kit.peer.PeerException;
import dev.hushmax.kit.web.Diagnosis;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.protocol.ParameterException;
import dev.hushmax.protocol.Protocol;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Runs one step at a time of any workflow. A step may be attempted any number of times, by any
 * replica; the transaction that deletes its pending row counts it and makes the next ones pending.
 */
@Service
public class StepRunner {
  private static final Logger LOG = LoggerFactory.getLogger(StepRunner.class);

  /** Restarts mend a server that lost recent work; more of them would mean a fault that stays. */
  private static final int MAX_RESTARTS = 3;

  private final Map<RunId.Kind, Workflow> workflows = new EnumMap<>(RunId.Kind.class);
  private final Plans plans = new Plans();
  private final Runs runs;
  private final Timeline timeline;
  private final TransactionTemplate transaction;
  private final MeterRegistry meters;

  StepRunner(
      List<Workflow> workflows,
      Runs runs,
      Timeline timeline,
      TransactionTemplate transaction,
      MeterRegistry meters) {
    workflows.forEach(workflow -> this.workflows.put(workflow.kind(), workflow));
    this.runs = runs;
    this.timeline = timeline;
    this.transaction = transaction;
    this.meters = meters;
  }

  /** Returns false if the step must be attempted again. */
  public boolean attempt(StepId step) {
    return logged(
        step, () -> runs.pending(step).map(pending -> perform(pending, null)).orElse(true));
  }

  /** The same, and a step that follows may inherit the lease. */
  boolean attempt(Runs.Pending pending, Lease lease) {
    return logged(pending.step(), () -> perform(pending, lease));
  }

  private static boolean logged(StepId step, BooleanSupplier attempt) {
    return LogContext.within(
        step.run().kind() == RunId.Kind.JOB ? "jobId" : "studyId",
        step.run().id(),
        () -> {
          try {
            return attempt.getAsBoolean();
          } catch (RuntimeException e) {
            LOG.warn("Step {} will be tried again: {}", step.text(), Diagnosis.of(e).detail());
            return false;
          }
        });
  }

  private boolean perform(Runs.Pending pending, @Nullable Lease lease) {
    StepId step = pending.step();
    if (pending.version() != Protocol.VERSION) {
      settle(step, claim -> outgrow(step, pending.version()));
      return true;
    }
    Workflow workflow = workflow(step.run());
    StepId due = step;
    try {
      List<Performed> performed = new ArrayList<>();
      for (Stage stage : stretch(workflow, step)) {
        try {
          performed.add(perform(stage, step));
        } catch (RuntimeException e) {
          if (!performed.isEmpty()) {
            settle(step, claim -> finish(step, performed, claim, lease));
            due = new StepId(step.run(), step.attempt(), stage.name(), 0);
          }
          throw e;
        }
      }
      settle(step, claim -> finish(step, performed, claim, lease));
    } catch (PeerException e) {
      if (workflow.outlasts(e)) {
        waitFor(step.run(), e.server(), e.detail());
        return false;
      }
      if (workflow.mends(e) && step.attempt() < MAX_RESTARTS) {
        settle(due, claim -> restart(step, e));
      } else {
        settle(due, claim -> fail(step.run(), e.server() + " refused. " + e.detail()));
      }
    } catch (Refusal | ParameterException e) {
      settle(due, claim -> fail(step.run(), String.valueOf(e.getMessage())));
    }
    return true;
  }

  /** The step's stage and, if that is brief, the brief ones that follow it. */
  private List<Stage> stretch(Workflow workflow, StepId step) {
    List<Stage> left =
        plans.of(workflow, step.run()).stream()
            .dropWhile(
                stage ->
                    step.stage().equals(StepId.FIRST)
                        ? stage.steps() == 0
                        : !stage.name().equals(step.stage()))
            .toList();
    if (left.isEmpty()) {
      throw new IllegalStateException("This release has no stage " + step.stage());
    }
    return left.get(0).brief()
        ? left.stream().takeWhile(Stage::brief).toList()
        : left.subList(0, 1);
  }

  private Performed perform(Stage stage, StepId step) {
    Timer.Sample started = Timer.start(meters);
    Stage.Done done = stage.action().perform(step.index(), step.attempt() > 0);
    StepMeters.record(meters, stage.phase(), started, done.cost().bytes());
    return new Performed(stage, done);
  }

  /** Applies an outcome, unless the step has been settled already or its run has been stopped. */
  private void settle(StepId step, Consumer<Runs.Claim> outcome) {
    transaction.executeWithoutResult(status -> runs.claim(step).ifPresent(outcome));
  }

  private void finish(
      StepId step, List<Performed> performed, Runs.Claim claim, @Nullable Lease lease) {
    RunId run = step.run();
    List<String> awaited = claim.state().waitingFor();
    if (!awaited.isEmpty()) {
      timeline.addRoutine(run.id(), "Going on, after waiting for " + String.join(" and ", awaited));
    }
    for (Performed one : performed) {
      one.done().commit().run();
    }
    runs.count(run, performed);
    Stage stage = performed.get(performed.size() - 1).stage();
    int nextInLane = step.index() + stage.lanes();
    if (nextInLane < stage.steps()) {
      offer(step, stage, nextInLane, lease);
    } else if (claim.stageSteps() + 1 == stage.steps()) {
      advance(step, stage, lease);
    }
  }

  private void advance(StepId last, Stage finished, @Nullable Lease lease) {
    RunId run = last.run();
    List<Stage> stages = plans.of(workflow(run), run);
    Optional<Stage> next =
        stages.stream()
            .dropWhile(stage -> !stage.name().equals(finished.name()))
            .skip(1)
            .filter(stage -> stage.steps() > 0)
            .findFirst();
    runs.enter(run, next, stages);
    next.ifPresent(
        stage -> {
          for (int index = 0; index < Math.min(stage.lanes(), stage.steps()); index++) {
            offer(last, stage, index, index == 0 ? lease : null);
          }
        });
  }

  private void offer(StepId finished, Stage stage, int index, @Nullable Lease lease) {
    StepId next = new StepId(finished.run(), finished.attempt(), stage.name(), index);
    if (lease != null && lease.mayPassTo(stage)) {
      runs.bequeath(lease, next);
    } else {
      runs.offer(next, stage.isSerial());
    }
  }

  /** Another version has other keys and other noise, so its steps cannot be carried on. */
  private void outgrow(StepId step, int version) {
    if (step.run().kind() == RunId.Kind.JOB) {
      fail(
          step.run(),
          "The job began under protocol version %d, and this release speaks only version %d. Running it again would give a second answer for one charge, so create a new job."
              .formatted(version, Protocol.VERSION));
    } else {
      timeline.addRoutine(
          step.run().id(), "Starting again under protocol version " + Protocol.VERSION);
      runs.restart(step);
    }
  }

  private void restart(StepId step, PeerException cause) {
    timeline.add(
        step.run().id(),
        "Replaying for " + cause.server() + ", which has lost earlier work. " + cause.detail());
    runs.restart(step);
  }

  private void fail(RunId run, String reason) {
    runs.stop(run);
    workflow(run).fail(run.id(), reason);
  }

  /** Names a server that is known to be down on every run that needs it. */
  public void allWaitFor(Member server, String cause) {
    for (RunId run : runs.activeAndNotWaitingFor(server.name())) {
      boolean computes = run.kind() == RunId.Kind.JOB || run.kind() == RunId.Kind.CLOSING;
      if (computes || server.role() == Member.Kind.COMPUTE) {
        waitFor(run, server.name(), cause);
      }
    }
  }

  /**
   * Takes a server that answers again off the runs that wait for others too. The last name stays
   * until a step has finished, since a probe does not show that the servers reach each other.
   */
  public void noneWaitFor(Member server) {
    for (RunId run : runs.waitingForSeveral()) {
      transaction.executeWithoutResult(
          status -> {
            List<String> awaited = runs.lock(run).waitingFor();
            if (awaited.size() > 1 && awaited.contains(server.name())) {
              runs.stopWaitingFor(run, server.name());
              timeline.addRoutine(run.id(), server.name() + " answers again");
            }
          });
    }
  }

  private void waitFor(RunId run, String server, String cause) {
    transaction.executeWithoutResult(
        status -> {
          Runs.State state = runs.lock(run);
          if (state.active() && !state.waitingFor().contains(server)) {
            runs.waitFor(run, server);
            timeline.addRoutine(run.id(), "Waiting for " + server + ". " + cause);
          }
        });
  }

  private Workflow workflow(RunId run) {
    return Objects.requireNonNull(workflows.get(run.kind()));
  }
}
