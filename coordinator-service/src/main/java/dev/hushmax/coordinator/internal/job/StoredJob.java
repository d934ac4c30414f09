package dev.hushmax.coordinator.internal.job;

import dev.hushmax.api.Accuracy;
import dev.hushmax.api.Item;
import dev.hushmax.api.Job;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Progress;
import dev.hushmax.api.internal.Decimals;
import dev.hushmax.coordinator.internal.account.Caller;
import dev.hushmax.coordinator.internal.study.Charter;
import dev.hushmax.coordinator.internal.work.RunId;
import dev.hushmax.coordinator.internal.work.Runs;
import dev.hushmax.protocol.Calibration;
import dev.hushmax.protocol.JobParameters;
import dev.hushmax.protocol.Noise;
import dev.hushmax.protocol.Population;
import dev.hushmax.protocol.Protocol;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A job. It changes only under its study's row lock, and never once it has ended. */
@Entity
@Table(name = "job")
class StoredJob {
  @Id private UUID id;
  private UUID studyId;

  @Enumerated(EnumType.STRING)
  private Job.Status status;

  private @Nullable String reason;
  private BigDecimal epsilon;
  private int top;

  @Enumerated(EnumType.STRING)
  private Noise noise;

  private int truncateBits;
  private @Nullable Integer minCount;
  private int protocolVersion;
  private BigDecimal lambda;
  private double delta;
  private long errorBound;
  private long suggestedMinCount;
  private int blocks;
  private int @Nullable [] winners;
  private String createdBy;
  private Instant createdAt;
  private @Nullable Instant startedAt;
  private @Nullable Instant endedAt;

  protected StoredJob() {}

  StoredJob(
      UUID id,
      Charter study,
      JobParameters parameters,
      Population population,
      Caller creator,
      Instant now) {
    Calibration calibration = Calibration.of(population, parameters);
    Accuracy accuracy = AccuracyEndpoint.accuracy(population, parameters);
    this.id = id;
    this.studyId = study.id();
    this.status = Job.Status.WAITING;
    this.epsilon = parameters.epsilon().value();
    this.top = parameters.top();
    this.noise = parameters.noise();
    this.truncateBits = parameters.truncateBits();
    this.minCount = parameters.minCount();
    this.lambda = calibration.lambda();
    this.delta = calibration.delta();
    this.errorBound = accuracy.errorBound();
    this.suggestedMinCount = accuracy.suggestedMinCount();
    this.blocks = Protocol.blocks(study.terms().itemCount() + (minCount == null ? 0 : 1));
    this.createdBy = creator.name();
    this.createdAt = now;
  }

  UUID id() {
    return id;
  }

  UUID studyId() {
    return studyId;
  }

  Job.Status status() {
    return status;
  }

  RunId run() {
    return new RunId(RunId.Kind.JOB, id);
  }

  int blocks() {
    return blocks;
  }

  int protocolVersion() {
    return protocolVersion;
  }

  JobRequest request() {
    return new JobRequest(Decimals.plain(epsilon), top, noise, truncateBits, minCount);
  }

  void start(Instant now) {
    require(Job.Status.WAITING);
    status = Job.Status.RUNNING;
    protocolVersion = Protocol.VERSION;
    startedAt = now;
  }

  void succeed(List<Integer> indexes, Instant now) {
    require(Job.Status.RUNNING);
    status = Job.Status.SUCCEEDED;
    winners = indexes.stream().mapToInt(Integer::intValue).toArray();
    endedAt = now;
  }

  void abort(Job.Status end, @Nullable String why, Instant now) {
    require(status == Job.Status.WAITING ? Job.Status.WAITING : Job.Status.RUNNING);
    status = end;
    reason = why;
    endedAt = now;
  }

  private void require(Job.Status expected) {
    if (status != expected) {
      throw new IllegalStateException("The job is " + status + ", not " + expected);
    }
  }

  Job view(
      Optional<Runs.State> run, IntFunction<Item> items, List<Job.Event> timeline, Instant now) {
    long millis =
        startedAt == null
            ? 0
            : Duration.between(startedAt, Objects.requireNonNullElse(endedAt, now)).toMillis();
    return new Job(
        id,
        studyId,
        status,
        reason,
        run.map(Runs.State::waitingFor).orElse(List.of()),
        new Progress(run.map(state -> state.progress().blocksDone()).orElse(0), blocks),
        winners == null ? null : result(winners, items),
        request(),
        new Job.Privacy(Decimals.plain(epsilon), delta, Decimals.plain(lambda)),
        AccuracyEndpoint.accuracy(errorBound, suggestedMinCount),
        new Job.Cost(
            run.map(Runs.State::bytes).orElse(0L), run.map(Runs.State::rounds).orElse(0), millis),
        timeline,
        createdBy,
        createdAt);
  }

  private static Job.Result result(int[] winners, IntFunction<Item> items) {
    List<Job.RankedItem> ranked = new ArrayList<>();
    for (int index : winners) {
      Item item = items.apply(index);
      ranked.add(new Job.RankedItem(ranked.size() + 1, index, item.code(), item.label()));
    }
    return new Job.Result(ranked);
  }
}
