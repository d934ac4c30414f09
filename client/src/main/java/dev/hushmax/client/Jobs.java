package dev.hushmax.client;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import dev.hushmax.api.Account;
import dev.hushmax.api.Accuracy;
import dev.hushmax.api.InputException;
import dev.hushmax.api.Job;
import dev.hushmax.api.JobPreview;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Profile;
import dev.hushmax.api.Study;
import dev.hushmax.api.TableView;
import dev.hushmax.api.ViewRequest;
import dev.hushmax.api.evidence.JobWithEvidence;
import dev.hushmax.api.evidence.VerifiedAnswer;
import dev.hushmax.api.identity.KeyedIds;
import dev.hushmax.api.question.ResolvedJob;
import dev.hushmax.client.http.Rest;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.Neighbours;
import dev.hushmax.wording.SignedJob;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/**
 * Running selections, and previewing how accurate they would be. An answer is given only if every
 * compute server of a confirmed consortium has signed it; otherwise the call throws {@link
 * InputException}. A job's status, cost and history, and a preview, are the coordinator's word.
 */
public final class Jobs {
  private final Rest rest;
  private final Profile profile;

  /** Null where answers are taken on the coordinator's word. */
  private final @Nullable SignedAnswers answers;

  Jobs(Rest rest, Profile profile, @Nullable SignedAnswers answers) {
    this.rest = rest;
    this.profile = profile;
    this.answers = answers;
  }

  /** The same calls with no check: every answer and view is the coordinator's word alone. */
  public Jobs unsigned() {
    return new Jobs(rest, profile, null);
  }

  /** Spends the request's epsilon, and returns without waiting for the result. */
  public Job create(UUID study, JobRequest request, Precondition... seen) {
    return create(study, request, UUID.randomUUID().toString(), seen);
  }

  /** The same, but a key that was used before returns that job and spends nothing. */
  public Job create(UUID study, JobRequest request, String idempotencyKey, Precondition... seen) {
    HttpUrl url = Precondition.addTo(rest.url("studies", study, "jobs"), seen);
    if (answers == null) {
      return rest.create(url, request, idempotencyKey, Job.class);
    }
    // The id follows from the key, so no earlier answer to the same question can pass for this one.
    UUID id = KeyedIds.of(account(), study.toString(), idempotencyKey);
    Job job = rest.create(url, request, idempotencyKey, Job.class);
    expect(id, study, request);
    return shown(id, job);
  }

  /**
   * A name that the profile lacks is asked for before the coordinator sees the key, or it could
   * draw an answer under each of several names and pick one. The profile's file may be read-only,
   * so the name is not pinned.
   */
  private String account() {
    return requireNonNullElseGet(
        profile.account(), () -> rest.get(rest.url("me"), Account.class).name());
  }

  /**
   * Has this connection refuse an answer of that job to any other question. {@link #create} does so
   * itself; this is for a job that another connection created.
   */
  public void expect(UUID job, UUID study, JobRequest request) {
    if (answers != null) {
      answers.expect(job, study, request);
    }
  }

  /**
   * Has this connection refuse an answer whose study has other terms than it was created with.
   * {@link Studies#create} does so itself; this is for studies that another connection created.
   *
   * @param ofStudy the {@code termsDigest} that creating a study returned, if it is known
   */
  public void expectTerms(Function<UUID, Optional<Digest>> ofStudy) {
    if (answers != null) {
      answers.expectTerms(ofStudy);
    }
  }

  private Job shown(UUID id, Job told) {
    return shown(id, new JobWithEvidence(told, null));
  }

  private Job shown(UUID id, JobWithEvidence told) {
    return answers == null ? told.job() : answers.shown(requireIs(id, told.job()), told.evidence());
  }

  private HttpUrl urlOf(UUID job) {
    HttpUrl url = rest.url("jobs", job);
    return answers == null
        ? url
        : url.newBuilder().addQueryParameter("withEvidence", "true").build();
  }

  private static Job requireIs(UUID id, Job told) {
    VerifiedAnswer.require(id.equals(told.id()), "the coordinator shows another job than " + id);
    return told;
  }

  /** A job that has no result is the coordinator's word in full, with its question and epsilon. */
  public Job get(UUID id) {
    return shown(id, rest.get(urlOf(id), JobWithEvidence.class));
  }

  /**
   * The job as it was signed, whatever status the coordinator gives it: the one to show beside a
   * view or evidence. Refuses if there is no signed answer.
   */
  public Job finished(UUID id) {
    JobWithEvidence told = rest.get(urlOf(id), JobWithEvidence.class);
    return answers == null
        ? told.job()
        : answers.finished(requireIs(id, told.job()), told.evidence());
  }

  /** Waits until the job's status is final, and shows each look to {@code watcher}. */
  public Job await(UUID id, Consumer<Job> watcher) {
    AtomicReference<Job> last = new AtomicReference<>();
    rest.await(
        urlOf(id),
        JobWithEvidence.class,
        told -> told.job().status().isFinal(),
        told -> {
          Job job = shown(id, told);
          last.set(job);
          watcher.accept(job);
        });
    return requireNonNull(last.get());
  }

  /** A job whose answer has no signatures is listed without it, and its notes say so. */
  public List<Job> list(UUID study) {
    return rest.all(rest.url("studies", study, "jobs"), Job.class).stream()
        .map(told -> listed(study, told))
        .toList();
  }

  private Job listed(UUID study, Job told) {
    VerifiedAnswer.require(
        study.equals(told.studyId()), "the coordinator lists a job of another study");
    try {
      return shown(told.id(), told);
    } catch (UnsignedAnswerException e) {
      return new Job(
          told.id(),
          study,
          told.status(),
          told.reason(),
          told.waitingFor(),
          told.progress(),
          null,
          told.parameters(),
          told.minCountSuggested(),
          told.privacy(),
          told.accuracy(),
          told.cost(),
          told.timeline(),
          told.createdBy(),
          told.createdAt(),
          told.question(),
          List.of(String.valueOf(e.getMessage())),
          told.refunded(),
          told.steps());
    }
  }

  /**
   * A finished job's whole evidence, checked. {@code evidence().write(file)} saves it for {@code
   * hushmax verify}.
   */
  public VerifiedAnswer evidence(UUID id) {
    if (answers == null) {
      throw new InputException("Evidence is always checked, so unsigned() has none.");
    }
    return answers.fetch(id, "");
  }

  /**
   * The study behind a job's answer, with the terms and the contributors' number as they were
   * signed. Refuses a job with no result, whose question nobody has checked.
   */
  public Study studyOf(Job job) {
    if (answers == null) {
      return rest.get(rest.url("studies", job.studyId()), Study.class);
    }
    if (job.result() == null) {
      throw new InputException("The job has no answer. Get it with await or finished.");
    }
    return SignedJob.studyOf(answers.fetch(job.id(), "contributors,table"));
  }

  /**
   * Asks a question of a finished table, and gives all its rows. It spends nothing. A view with a
   * {@code top} of 0 can have two million rows, which {@link #view(UUID, ViewRequest, long)} gives
   * a page at a time.
   */
  public TableView view(UUID table, ViewRequest request) {
    TableView page = view(table, request, 0);
    List<TableView.ViewRow> rows = new ArrayList<>(page.items());
    for (Long next = page.next(); next != null; next = page.next()) {
      page = view(table, request, next);
      rows.addAll(page.items());
    }
    return new TableView(
        page.question(),
        page.caution(),
        page.parameters(),
        page.groups(),
        rows,
        page.total(),
        null);
  }

  /** The page of that view that starts at {@code offset}. */
  public TableView view(UUID table, ViewRequest request, long offset) {
    if (answers != null) {
      return answers.page(table, request, offset);
    }
    HttpUrl.Builder url =
        rest.url("jobs", table, "view")
            .newBuilder()
            .addQueryParameter("measure", String.valueOf(request.measure()))
            .addQueryParameter("top", String.valueOf(request.top()))
            .addQueryParameter("offset", Long.toString(offset));
    if (request.order() != null) {
      url.addQueryParameter("order", request.order().name());
    }
    addList(url, "among", request.among());
    addList(url, "except", request.except());
    addList(url, "by", request.by());
    addChoice(url, "within", request.within());
    addChoice(url, "minus", request.minus());
    return rest.get(url.build(), TableView.class);
  }

  private static void addList(HttpUrl.Builder url, String field, @Nullable List<String> entries) {
    if (entries != null) {
      url.addQueryParameter(field, String.join(",", entries));
    }
  }

  /** Each value has its name before it, so that one with a colon or = is not taken for a name. */
  private static void addChoice(
      HttpUrl.Builder url, String field, @Nullable Map<String, List<String>> choice) {
    if (choice != null) {
      choice.forEach(
          (name, values) ->
              addList(url, field, values.stream().map(value -> name + "=" + value).toList()));
    }
  }

  /** Only a job that is still {@code WAITING} gets its epsilon back. */
  public Job cancel(UUID id, Precondition... seen) {
    return shown(
        id,
        rest.send(
            "POST", Precondition.addTo(rest.url("jobs", id, "cancel"), seen), null, Job.class));
  }

  /**
   * What this job would ask and cost, and how wrong it could be. It is refused as {@link #create}
   * would refuse the question, but reads no data and spends nothing.
   */
  public JobPreview preview(UUID study, JobRequest request) {
    return rest.send(
        "POST", rest.url("studies", study, "jobs", "preview"), request, JobPreview.class);
  }

  /** How wrong this job could be. Reads no data and spends nothing. */
  public Accuracy accuracy(UUID study, JobRequest request) {
    return preview(study, request).accuracy();
  }

  /** The same for a study of numbered items, without groups, that does not exist yet. */
  public Accuracy accuracy(
      int itemCount, Neighbours neighbours, int sitesPerPerson, JobRequest request) {
    return ResolvedJob.accuracy(
        profile.consortium().committee(), itemCount, neighbours, sitesPerPerson, request);
  }
}
