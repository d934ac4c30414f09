package dev.hushmax.coordinator.internal.job;

import dev.hushmax.api.Job;
import dev.hushmax.api.Page;
import dev.hushmax.api.Role;
import dev.hushmax.coordinator.internal.account.Caller;
import dev.hushmax.coordinator.internal.peer.Operators;
import dev.hushmax.coordinator.internal.study.Charter;
import dev.hushmax.coordinator.internal.study.Items;
import dev.hushmax.coordinator.internal.study.StudyService;
import dev.hushmax.coordinator.internal.submission.Receipts;
import dev.hushmax.coordinator.internal.wait.Waits;
import dev.hushmax.coordinator.internal.work.RunId;
import dev.hushmax.coordinator.internal.work.Runs;
import dev.hushmax.coordinator.internal.work.Timeline;
import dev.hushmax.kit.web.Paging;
import dev.hushmax.kit.web.Refusal;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.springframework.stereotype.Service;
import org.springframework.web.context.request.async.DeferredResult;

/** Shows jobs to those who may read them. */
@Service
class JobViews {
  private final JobService jobs;
  private final JobRepository repository;
  private final StudyService studies;
  private final Items items;
  private final Receipts receipts;
  private final Runs runs;
  private final Timeline timeline;
  private final Operators operators;
  private final Waits waits;
  private final Clock clock;

  JobViews(
      JobService jobs,
      JobRepository repository,
      StudyService studies,
      Items items,
      Receipts receipts,
      Runs runs,
      Timeline timeline,
      Operators operators,
      Waits waits,
      Clock clock) {
    this.jobs = jobs;
    this.repository = repository;
    this.studies = studies;
    this.items = items;
    this.receipts = receipts;
    this.runs = runs;
    this.timeline = timeline;
    this.operators = operators;
    this.waits = waits;
    this.clock = clock;
  }

  /** Admins, the study's analysts, and the contributors that it names or that have submitted. */
  void requireReader(UUID studyId, Caller caller) {
    if (caller.role() != Role.CONTRIBUTOR) {
      studies.find(studyId).requireManagedBy(caller);
    } else if (studies.visibleTo(caller, studyId).terms().contributors() == null
        && !receipts.hasContributed(studyId, caller.name())) {
      throw Refusal.forbidden(
          caller.name() + " has not contributed to this study, so cannot read its jobs.");
    }
  }

  /** The job once it has ended, or after {@code wait} seconds. */
  DeferredResult<Job> await(Caller caller, UUID id, int wait) {
    return await(caller, id, wait, this::view);
  }

  <T> DeferredResult<T> await(Caller caller, UUID id, int wait, Function<StoredJob, T> show) {
    return waits.until(
        caller,
        id,
        wait,
        () -> {
          StoredJob job = jobs.find(id);
          requireReader(job.studyId(), caller);
          return job;
        },
        job -> job.status().isFinal(),
        show);
  }

  Job view(UUID id) {
    return view(jobs.find(id));
  }

  Page<Job> list(UUID studyId, Paging paging) {
    return paging.page(
        repository.page(studyId, paging).stream().map(job -> view(job)), repository.count(studyId));
  }

  Job view(StoredJob job) {
    Charter study = studies.charter(job.studyId());
    Optional<Runs.State> run = runs.find(job.run());
    Optional<Runs.State> awaited =
        job.status() == Job.Status.WAITING
            ? runs.find(new RunId(RunId.Kind.CLOSING, job.studyId()))
            : run;
    return job.view(
        study.terms(),
        () -> studies.turnout(studies.find(job.studyId())),
        run,
        awaited.map(Runs.State::waitingFor).orElse(List.of()),
        indexes -> items.at(study, indexes),
        timeline.of(job.id()),
        operators.explain(job.studyId()),
        clock.instant());
  }
}
