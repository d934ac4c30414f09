package dev.hushmax.coordinator.internal.job;

import dev.hushmax.api.Groups;
import dev.hushmax.api.InputException;
import dev.hushmax.api.Item;
import dev.hushmax.api.Job;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Progress;
import dev.hushmax.api.Terms;
import dev.hushmax.api.check.Decimals;
import dev.hushmax.api.json.Json;
import dev.hushmax.api.question.Intervals;
import dev.hushmax.api.question.Questions;
import dev.hushmax.api.question.ResolvedJob;
import dev.hushmax.api.question.Turnout;
import dev.hushmax.coordinator.internal.peer.ProtocolStages;
import dev.hushmax.coordinator.internal.work.RunId;
import dev.hushmax.coordinator.internal.work.Runs;
import dev.hushmax.kit.sql.Columns;
import dev.hushmax.protocol.Answer;
import dev.hushmax.protocol.Population;
import dev.hushmax.protocol.Question;
import dev.hushmax.protocol.Security;
import dev.hushmax.protocol.run.QuestionRun;
import dev.hushmax.wording.AnswerWords;
import dev.hushmax.wording.JobNotes;
import dev.hushmax.wording.QuestionWords;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A job. It changes only under its study's row lock, and never once it has ended. */
class StoredJob {
  static final String COLUMNS =
      """
      id, study_id, status, reason, request, min_count, question, lambda, delta, error_bound,
      suggested_min_count, count_lambda, count_error_bound, blocks, answer, created_by, created_at,
      started_at, ended_at
      """;

  private final UUID id;
  private final UUID studyId;
  private Job.Status status;
  private @Nullable String reason;

  /** The parameters as they were asked, as JSON. */
  private final String request;

  /** The floor that the servers are given. Where the request has none, it is the default. */
  private @Nullable Integer minCount;

  /** Null stands for all items, over everyone. */
  private final byte @Nullable [] question;

  private BigDecimal lambda;
  private double delta;
  private long errorBound;
  private long suggestedMinCount;
  private @Nullable BigDecimal countLambda;
  private @Nullable Long countErrorBound;
  private final int blocks;
  private @Nullable String answer;
  private final String createdBy;
  private final Instant createdAt;
  private @Nullable Instant startedAt;
  private @Nullable Instant endedAt;

  StoredJob(
      UUID id, UUID studyId, ResolvedJob asked, Turnout turnout, String creator, Instant now) {
    Population population = turnout.population(asked.terms());
    ResolvedJob.Calibrated noise = asked.calibrate(population);
    this.id = id;
    this.studyId = studyId;
    this.status = Job.Status.WAITING;
    this.request = Json.SENDING.writeValueAsString(asked.request());
    this.question = asked.question().bytes();
    keep(noise);
    // The blocks are the same under either security, and a checked run needs the frozen list.
    Terms terms = asked.terms();
    this.blocks =
        ProtocolStages.blocks(
            QuestionRun.of(
                asked.question().digest(),
                turnout.population(
                    terms.cellCount(),
                    terms.maxCount(),
                    terms.neighbours(),
                    terms.sitesPerPerson(),
                    Security.SEMI_HONEST),
                asked.question().shape(),
                asked.parameters(noise.floor())));
    this.createdBy = creator;
    this.createdAt = now;
  }

  StoredJob(ResultSet row) throws SQLException {
    id = row.getObject("id", UUID.class);
    studyId = row.getObject("study_id", UUID.class);
    status = Job.Status.valueOf(row.getString("status"));
    reason = row.getString("reason");
    request = row.getString("request");
    minCount = row.getObject("min_count", Integer.class);
    question = row.getBytes("question");
    lambda = row.getBigDecimal("lambda");
    delta = row.getDouble("delta");
    errorBound = row.getLong("error_bound");
    suggestedMinCount = row.getLong("suggested_min_count");
    countLambda = row.getBigDecimal("count_lambda");
    countErrorBound = row.getObject("count_error_bound", Long.class);
    blocks = row.getInt("blocks");
    answer = row.getString("answer");
    createdBy = row.getString("created_by");
    createdAt = Columns.time(row, "created_at");
    startedAt = Columns.timeOrNull(row, "started_at");
    endedAt = Columns.timeOrNull(row, "ended_at");
  }

  Columns columns() {
    return new Columns()
        .with("study_id", studyId)
        .with("status", status)
        .with("reason", reason)
        .with("request", request)
        .with("min_count", minCount)
        .with("question", question)
        .with("lambda", lambda)
        .with("delta", delta)
        .with("error_bound", errorBound)
        .with("suggested_min_count", suggestedMinCount)
        .with("count_lambda", countLambda)
        .with("count_error_bound", countErrorBound)
        .with("blocks", blocks)
        .with("answer", answer)
        .with("created_by", createdBy)
        .with("created_at", createdAt)
        .with("started_at", startedAt)
        .with("ended_at", endedAt);
  }

  private void keep(ResolvedJob.Calibrated noise) {
    minCount = noise.floor();
    lambda = noise.privacy().lambda();
    countLambda = noise.privacy().countLambda();
    delta = noise.privacy().delta();
    errorBound = noise.accuracy().errorBound();
    suggestedMinCount = noise.accuracy().suggestedMinCount();
    countErrorBound = noise.accuracy().countErrorBound();
  }

  private ResolvedJob.Calibrated kept(JobRequest asked, Terms terms) {
    return new ResolvedJob.Calibrated(
        minCount,
        new Job.Privacy(
            asked.epsilon(),
            delta,
            Decimals.plain(lambda),
            countLambda == null ? null : Decimals.plain(countLambda),
            terms.security()),
        Questions.accuracy(errorBound, suggestedMinCount, countErrorBound));
  }

  /** For a job that has waited for its study to close. */
  void fixNoise(Terms terms, Turnout turnout) {
    require(Job.Status.WAITING);
    keep(calibrate(terms, turnout));
  }

  /** A default floor moves with the noise. Any other stays, and so does the lack of one. */
  private ResolvedJob.Calibrated calibrate(Terms terms, Turnout turnout) {
    ResolvedJob asked = resolved(terms);
    Population population = turnout.population(terms);
    return isSuggested(asked.request())
        ? asked.calibrate(population)
        : asked.calibrate(population, minCount);
  }

  private boolean isSuggested(JobRequest asked) {
    return asked.minCount() == null && minCount != null;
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
    return Json.LENIENT.readValue(request, JobRequest.class);
  }

  @Nullable Integer floor() {
    return minCount;
  }

  ResolvedJob resolved(Terms terms) {
    return new ResolvedJob(
        request(),
        terms,
        question == null
            ? Question.plain(terms.cells())
            : Question.fromBytes(terms.cells(), question));
  }

  /** Null until the job has succeeded. */
  @Nullable Answer answer() {
    return answer == null ? null : Json.LENIENT.readValue(answer, Answer.class);
  }

  void start(Instant now) {
    require(Job.Status.WAITING);
    status = Job.Status.RUNNING;

    startedAt = now;
  }

  void succeed(Answer opened, Instant now) {
    require(Job.Status.RUNNING);
    status = Job.Status.SUCCEEDED;

    answer = Json.SENDING.writeValueAsString(opened);
    endedAt = now;
  }

  void abort(Job.Status end, String why, Instant now) {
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

  /**
   * @param turnout the study's submissions, which are looked up only if they are needed
   * @param waitingFor the servers that its own run, or its study's closing, waits for
   */
  Job view(
      Terms terms,
      Supplier<Turnout> turnout,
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
    Groups groups = terms.groups();
    Turnout soFar = status == Job.Status.WAITING ? turnout.get() : null;
    ResolvedJob.Calibrated noise = soFar == null ? kept(asked, terms) : provisional(terms, soFar);
    JobRequest inForce = Questions.inForce(asked, noise.floor());
    Answer opened = answer();
    Job.Result result = opened == null ? null : result(opened, asked, terms, turnout, items);
    List<String> notes = new ArrayList<>();
    if (soFar != null) {
      JobNotes.overlap(terms, soFar).ifPresent(notes::add);
    }
    JobNotes.cap(terms, result).ifPresent(notes::add);
    JobNotes.ceiling(terms, inForce, noise.accuracy(), result).ifPresent(notes::add);
    return new Job(
        id,
        studyId,
        status,
        status.isFinal() ? reason : held,
        waitingFor,
        new Progress(run.map(state -> state.progress().blocksDone()).orElse(0), blocks),
        result,
        inForce,
        isSuggested(asked) ? true : null,
        noise.privacy(),
        noise.accuracy(),
        new Job.Cost(
            run.map(Runs.State::bytes).orElse(0L), run.map(Runs.State::rounds).orElse(0), millis),
        timeline,
        createdBy,
        createdAt,
        QuestionWords.sentence(asked, groups),
        notes,
        status.isFinal() && startedAt == null ? true : null,
        run.map(Runs.State::steps).filter(steps -> steps.total() > 0).orElse(null));
  }

  private Job.Result result(
      Answer opened,
      JobRequest asked,
      Terms terms,
      Supplier<Turnout> turnout,
      Function<int[], IntFunction<Item>> items) {
    ResolvedJob table = AnswerWords.ranks(asked) ? null : resolved(terms);
    Job.Result result =
        Questions.result(
            asked, terms.groups(), opened, table == null ? 0 : table.counts().omitted(), items);
    if (!Intervals.givesRates(asked, result)) {
      return result;
    }
    return (table == null ? resolved(terms) : table)
        .withRates(result, turnout.get().population(terms), minCount);
  }

  /** If the submissions so far need more noise than fits, closing fails the job and says so. */
  private ResolvedJob.Calibrated provisional(Terms terms, Turnout soFar) {
    try {
      return calibrate(terms, soFar);
    } catch (InputException e) {
      return kept(request(), terms);
    }
  }
}
