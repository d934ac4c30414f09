package dev.hushmax.coordinator.internal.job;

import dev.hushmax.api.Groups;
import dev.hushmax.api.Item;
import dev.hushmax.api.Job;
import dev.hushmax.api.JobPreview;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Progress;
import dev.hushmax.api.Terms;
import dev.hushmax.api.check.Decimals;
import dev.hushmax.api.json.Json;
import dev.hushmax.api.question.QuestionWords;
import dev.hushmax.api.question.Questions;
import dev.hushmax.coordinator.internal.peer.ProtocolStages;
import dev.hushmax.coordinator.internal.work.RunId;
import dev.hushmax.coordinator.internal.work.Runs;
import dev.hushmax.protocol.Answer;
import dev.hushmax.protocol.Noise;
import dev.hushmax.protocol.Population;
import dev.hushmax.protocol.Question;
import dev.hushmax.protocol.QuestionParameters;
import dev.hushmax.protocol.QuestionRun;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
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

  /** All the parameters, as JSON; null in a job of 0.1.0, which has only those above. */
  private @Nullable String request;

  private byte @Nullable [] question;
  private BigDecimal lambda;
  private double delta;
  private long errorBound;
  private long suggestedMinCount;
  private @Nullable BigDecimal countLambda;
  private @Nullable Long countErrorBound;
  private int blocks;
  private int @Nullable [] winners;
  private @Nullable String answer;
  private String createdBy;
  private Instant createdAt;
  private @Nullable Instant startedAt;
  private @Nullable Instant endedAt;

  protected StoredJob() {}

  StoredJob(
      UUID id,
      UUID studyId,
      JobDrafts.Draft draft,
      Population population,
      String creator,
      Instant now) {
    JobPreview preview = draft.preview(population);
    QuestionParameters parameters = Questions.parameters(draft.request());
    this.id = id;
    this.studyId = studyId;
    this.status = Job.Status.WAITING;
    this.epsilon = parameters.epsilon().value();
    this.top = parameters.top();
    this.noise = parameters.noise();
    this.truncateBits = parameters.truncateBits();
    this.minCount = parameters.minCount();
    this.request = Json.SENDING.writeValueAsString(draft.request());
    this.question = draft.question().bytes();
    this.lambda = preview.privacy().lambda();
    this.countLambda = preview.privacy().countLambda();
    this.delta = preview.privacy().delta();
    this.errorBound = preview.accuracy().errorBound();
    this.suggestedMinCount = preview.accuracy().suggestedMinCount();
    this.countErrorBound = preview.accuracy().countErrorBound();
    this.blocks =
        ProtocolStages.blocks(
            QuestionRun.of(
                draft.question().digest(), population, draft.question().shape(), parameters));
    this.createdBy = creator;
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

  JobRequest request() {
    return request == null
        ? new JobRequest(Decimals.plain(epsilon), top, noise, truncateBits, minCount)
        : Json.LENIENT.readValue(request, JobRequest.class);
  }

  Question question(Terms terms) {
    return question == null
        ? Question.plain(terms.cells())
        : Question.fromBytes(terms.cells(), question);
  }

  void start(Instant now) {
    require(Job.Status.WAITING);
    status = Job.Status.RUNNING;

    startedAt = now;
  }

  void succeed(Answer opened, Instant now) {
    require(Job.Status.RUNNING);
    status = Job.Status.SUCCEEDED;
    winners =
        opened.lists().stream()
            .flatMap(list -> list.items().stream())
            .mapToInt(Integer::intValue)
            .toArray();
    answer = Json.SENDING.writeValueAsString(opened);
    endedAt = now;
  }

  /** A job that ends {@code free} counts as never started. */
  void abort(Job.Status end, String why, boolean free, Instant now) {
    require(status == Job.Status.WAITING ? Job.Status.WAITING : Job.Status.RUNNING);
    status = end;
    reason = why;
    startedAt = free ? null : startedAt;
    endedAt = now;
  }

  private void require(Job.Status expected) {
    if (status != expected) {
      throw new IllegalStateException("The job is " + status + ", not " + expected);
    }
  }

  /** {@code waitingFor} names the servers that its own run, or its study's closing, waits for. */
  Job view(
      Groups groups,
      Optional<Runs.State> run,
      List<String> waitingFor,
      Function<int[], IntFunction<Item>> items,
      List<Job.Event> timeline,
      @Nullable String held,
      Instant now) {
    long millis =
        startedAt == null
            ? 0
            : Duration.between(startedAt, Objects.requireNonNullElse(endedAt, now)).toMillis();
    JobRequest asked = request();
    return new Job(
        id,
        studyId,
        status,
        status.isFinal() ? reason : held,
        waitingFor,
        new Progress(run.map(state -> state.progress().blocksDone()).orElse(0), blocks),
        winners == null
            ? null
            : Questions.result(asked, groups, answer(winners), items.apply(winners)),
        asked,
        new Job.Privacy(
            Decimals.plain(epsilon),
            delta,
            Decimals.plain(lambda),
            countLambda == null ? null : Decimals.plain(countLambda)),
        Questions.accuracy(errorBound, suggestedMinCount, countErrorBound),
        new Job.Cost(
            run.map(Runs.State::bytes).orElse(0L), run.map(Runs.State::rounds).orElse(0), millis),
        timeline,
        createdBy,
        createdAt,
        QuestionWords.sentence(asked, groups),
        status.isFinal() && startedAt == null ? true : null,
        run.map(Runs.State::steps).filter(steps -> steps.total() > 0).orElse(null));
  }

  private Answer answer(int[] ranked) {
    return answer == null
        ? new Answer(
            List.of(new Answer.Listing(Arrays.stream(ranked).boxed().toList(), List.of(), null)))
        : Json.LENIENT.readValue(answer, Answer.class);
  }
}
