package dev.hushmax.coordinator.internal.job;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Job;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Study;
import dev.hushmax.api.question.ResolvedJob;
import dev.hushmax.coordinator.internal.account.Caller;
import dev.hushmax.coordinator.internal.study.Ids;
import dev.hushmax.coordinator.internal.study.StoredStudy;
import dev.hushmax.coordinator.internal.study.StudyEvent;
import dev.hushmax.coordinator.internal.study.StudyService;
import dev.hushmax.coordinator.internal.work.Changes;
import dev.hushmax.coordinator.internal.work.Runs;
import dev.hushmax.coordinator.internal.work.Timeline;
import dev.hushmax.coordinator.internal.work.Unchanged;
import dev.hushmax.kit.log.AuditLog;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.protocol.Answer;
import java.math.BigDecimal;
import java.time.Clock;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Every change of a job's state, with what it does to the study's budget. */
@Service
class JobService {
  /** How the study stood when the caller decided to spend. Null sets no precondition. */
  record Seen(Study.@Nullable Status status, @Nullable BigDecimal epsilonRemaining) {}

  private final JobRepository repository;
  private final JobOwners owners;
  private final StudyService studies;
  private final Runs runs;
  private final TableBlocks blocks;
  private final Timeline timeline;
  private final Changes changes;
  private final AuditLog audit;
  private final Clock clock;

  JobService(
      JobRepository repository,
      JobOwners owners,
      StudyService studies,
      Runs runs,
      TableBlocks blocks,
      Timeline timeline,
      Changes changes,
      AuditLog audit,
      Clock clock) {
    this.repository = repository;
    this.owners = owners;
    this.studies = studies;
    this.runs = runs;
    this.blocks = blocks;
    this.timeline = timeline;
    this.changes = changes;
    this.audit = audit;

    this.clock = clock;
  }

  @Transactional
  UUID create(UUID studyId, ResolvedJob draft, @Nullable String key, Seen seen, Caller caller) {
    StoredStudy study = studies.lock(studyId);
    study.requireAnalyst(caller);
    JobRequest request = draft.request();
    UUID id = Ids.of(caller.name(), studyId.toString(), key);
    Optional<StoredJob> earlier = key == null ? Optional.empty() : repository.find(id);
    if (earlier.isPresent()) {
      if (!earlier.get().request().equals(request)) {
        throw Ids.reused();
      }
      return id;
    }
    study.requireAlive();
    requireAsSeen(study, seen);
    StoredJob job =
        new StoredJob(id, studyId, draft, studies.turnout(study), caller.name(), clock.instant());
    study.book(request.epsilon());
    String epsilon = request.epsilon().toPlainString();
    audit.add(caller.name(), "job created", id + " on study " + studyId + ", epsilon " + epsilon);
    timeline.add(id, "Created by " + caller.name() + ", booking epsilon " + epsilon);
    if (study.status() == Study.Status.CLOSED) {
      start(job);
    } else {
      timeline.add(id, "Waiting for the study to close");
    }
    repository.insert(job);
    owners.remember(id, studyId);
    return id;
  }

  private void requireAsSeen(StoredStudy study, Seen seen) {
    Unchanged.require(seen.status(), study.status(), "The study's status");
    if (seen.epsilonRemaining() != null) {
      BigDecimal left = studies.view(study.id()).epsilonRemaining();
      if (left.compareTo(seen.epsilonRemaining()) != 0) {
        throw Unchanged.refusal(
            "The budget has changed meanwhile, and " + left.toPlainString() + " is left.");
      }
    }
  }

  private void start(StoredJob job) {
    job.start(clock.instant());
    runs.start(job.run(), job.studyId());
  }

  @Transactional
  void cancel(UUID id, Job.@Nullable Status seen, Caller caller) {
    StoredStudy study = studies.lock(studyOf(id));
    study.requireManagedBy(caller);
    StoredJob job = toChange(id);
    if (job.status() == Job.Status.CANCELLED) {
      return;
    }
    if (job.status().isFinal()) {
      throw Refusal.conflict("job-ended", "The job has already ended as " + job.status() + ".");
    }
    Unchanged.require(seen, job.status(), "The job's status");
    abort(study, job, Job.Status.CANCELLED, "Cancelled by " + caller.name() + ".");
    audit.add(caller.name(), "job cancelled", id.toString());
  }

  /** Runs under the study's lock. */
  void succeed(UUID id, Answer answer) {
    toChange(id).succeed(answer, clock.instant());
    timeline.add(id, "Succeeded: every compute server reports the same result");
    changes.announce(id);
  }

  /** Runs under the study's lock. */
  void fail(UUID id, String reason) {
    abort(studies.lock(studyOf(id)), toChange(id), Job.Status.FAILED, reason);
  }

  /**
   * Only a job that no server can have heard of gets its epsilon back: else one may have charged
   * it.
   */
  private void abort(StoredStudy study, StoredJob job, Job.Status end, String why) {
    boolean free = job.status() == Job.Status.WAITING;
    if (free) {
      study.release(job.request().epsilon());
    }
    job.abort(end, why, clock.instant());
    runs.stop(job.run());
    blocks.delete(job.id());
    timeline.add(job.id(), why + (free ? " Nothing was spent." : " Its epsilon stays spent."));
    changes.announce(job.id());
  }

  @EventListener
  void studyClosed(StudyEvent.Closed event) {
    StoredStudy study = event.study();
    for (StoredJob job : repository.toChange(study.id(), Set.of(Job.Status.WAITING))) {
      try {
        // Only now is the number of submissions known, and with it the noise and the ring.
        job.fixNoise(study.charter().terms(), studies.turnout(study));
      } catch (InputException e) {
        abort(study, job, Job.Status.FAILED, String.valueOf(e.getMessage()));
        continue;
      }
      timeline.add(job.id(), "The study has closed");
      start(job);
    }
  }

  @EventListener
  void studyEnded(StudyEvent.Ended event) {
    repository
        .toChange(event.study().id(), Set.of(Job.Status.WAITING, Job.Status.RUNNING))
        .forEach(job -> abort(event.study(), job, Job.Status.FAILED, event.reason()));
  }

  StoredJob find(UUID id) {
    return repository.find(id).orElseThrow(() -> unknown(id));
  }

  private StoredJob toChange(UUID id) {
    return repository.toChange(id).orElseThrow(() -> unknown(id));
  }

  UUID studyOf(UUID id) {
    return owners.find(id).orElseThrow(() -> unknown(id));
  }

  private static Refusal unknown(UUID id) {
    return Refusal.notFound(
        "unknown-job",
        "There is no job " + id + ". Check the id against the study's list of jobs.");
  }
}
