package dev.hushmax.coordinator.internal.submission;

import dev.hushmax.api.Limits;
import dev.hushmax.api.Receipt;
import dev.hushmax.api.Study;
import dev.hushmax.coordinator.internal.account.Caller;
import dev.hushmax.coordinator.internal.account.Credentials;
import dev.hushmax.coordinator.internal.peer.Operators;
import dev.hushmax.coordinator.internal.study.Charter;
import dev.hushmax.coordinator.internal.study.FreePlaces;
import dev.hushmax.coordinator.internal.study.IntakeLock;
import dev.hushmax.kit.log.AuditLog;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.protocol.Digest;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Decides which changes of its parts a study takes, and makes them. */
@Component
class PartChanges {
  private final SubmissionService submissions;
  private final Envelopes envelopes;
  private final FreePlaces places;
  private final IntakeLock lock;
  private final Credentials credentials;
  private final Operators operators;
  private final TransactionTemplate transaction;
  private final AuditLog audit;
  private final Clock clock;

  PartChanges(
      SubmissionService submissions,
      Envelopes envelopes,
      FreePlaces places,
      IntakeLock lock,
      Credentials credentials,
      Operators operators,
      TransactionTemplate transaction,
      AuditLog audit,
      Clock clock) {
    this.submissions = submissions;
    this.envelopes = envelopes;
    this.places = places;
    this.lock = lock;
    this.credentials = credentials;
    this.operators = operators;
    this.transaction = transaction;
    this.audit = audit;
    this.clock = clock;
  }

  /** Of different parts, in one transaction. None is answered before that has committed. */
  void queue(Charter study, List<Upload> group) {
    List<Runnable> answers = new ArrayList<>();
    transaction.executeWithoutResult(status -> store(study, admit(study, group, answers), answers));
    answers.forEach(Runnable::run);
  }

  private List<SubmissionService.Entry> admit(
      Charter study, List<Upload> group, List<Runnable> answers) {
    lock.shared(study.id());
    Set<Caller> valid = credentials.hold(group.stream().map(Upload::sender).toList());
    Map<String, SubmissionService.Contribution> sent =
        submissions.lock(study.id(), group.stream().map(Upload::contributor).toList());
    List<SubmissionService.Entry> admitted = new ArrayList<>();
    for (Upload upload : group) {
      SubmissionService.Contribution own = Objects.requireNonNull(sent.get(upload.contributor()));
      List<SubmissionService.Version> versions =
          own.versions() == 0
              ? List.of()
              : submissions.versions(study.id(), upload.contributor(), upload.part());
      try {
        if (!valid.contains(upload.sender())) {
          throw Credentials.endedMeanwhile();
        }
        // Before the check that the study is open: a retry whose first try counted must be told so.
        if (isRepeat(upload.digest(), versions)) {
          answers.add(() -> upload.answer().complete(Optional.empty()));
          continue;
        }
        boolean needsPlace = versions.stream().noneMatch(SubmissionService.Version::holdsPlace);
        requireRoom(study, upload.contributor(), own, needsPlace);
        sent.put(upload.contributor(), own.withVersion(needsPlace));
        admitted.add(new SubmissionService.Entry(upload, needsPlace));
      } catch (Refusal refusal) {
        answers.add(() -> upload.answer().completeExceptionally(refusal));
      }
    }
    return admitted;
  }

  private void store(
      Charter study, List<SubmissionService.Entry> admitted, List<Runnable> answers) {
    int granted =
        places.take(
            study.id(),
            (int) admitted.stream().filter(SubmissionService.Entry::needsPlace).count());
    List<SubmissionService.Entry> placed = new ArrayList<>();
    for (SubmissionService.Entry entry : admitted) {
      if (!entry.needsPlace() || granted-- > 0) {
        placed.add(entry);
      } else {
        answers.add(() -> entry.upload().answer().completeExceptionally(FreePlaces.full(study)));
      }
    }
    if (placed.isEmpty()) {
      return;
    }
    Instant now = clock.instant().truncatedTo(ChronoUnit.MICROS);
    List<Upload> uploads = placed.stream().map(SubmissionService.Entry::upload).toList();
    envelopes.store(study, submissions.queue(study.id(), placed, now), uploads);
    audit.addEach(
        "part submitted",
        uploads,
        Upload::contributor,
        upload -> study.id() + ": " + upload.part() + ", " + upload.digest());
    String held = operators.explain(study.id());
    for (Upload upload : uploads) {
      Receipt receipt =
          new Receipt(
              upload.contributor(),
              upload.part(),
              upload.digest(),
              Receipt.Status.QUEUED,
              held,
              List.of(),
              now,
              null);
      answers.add(() -> upload.answer().complete(Optional.of(receipt)));
    }
  }

  /**
   * An envelope that has come before must not undo what was done since. Only one that was rejected,
   * and is still the latest, gets another try.
   */
  private static boolean isRepeat(Digest digest, List<SubmissionService.Version> versions) {
    boolean again =
        !versions.isEmpty()
            && versions.get(0).digest().equals(digest)
            && versions.get(0).status() == Receipt.Status.REJECTED;
    return !again && versions.stream().anyMatch(version -> version.digest().equals(digest));
  }

  private void requireRoom(
      Charter study, String contributor, SubmissionService.Contribution own, boolean needsPlace) {
    requireOpen(study, own.studyStatus());
    operators.requireApproved(study.id());
    int mostVersions = Limits.MAX_VERSIONS * study.terms().maxParts();
    if (own.versions() >= mostVersions) {
      throw Refusal.conflict(
          "too-many-versions",
          "You have sent this study " + mostVersions + " envelopes, which is the limit.");
    }
    if (needsPlace && own.parts() >= study.terms().maxParts()) {
      throw Refusal.conflict(
          "too-many-parts",
          "%s already has %d part(s) here, which is the study's maxParts. Replace or withdraw one."
              .formatted(contributor, own.parts()));
    }
  }

  void withdraw(Charter study, String contributor, String part) {
    transaction.executeWithoutResult(
        status -> {
          lock.shared(study.id());
          SubmissionService.Contribution own =
              Objects.requireNonNull(
                  submissions.lock(study.id(), List.of(contributor)).get(contributor));
          SubmissionService.Version latest =
              submissions.versions(study.id(), contributor, part).stream()
                  .findFirst()
                  .orElseThrow(() -> Receipts.unknown(part));
          if (latest.status() != Receipt.Status.WITHDRAWN) {
            requireOpen(study, own.studyStatus());
            submissions.withdraw(study.id(), contributor, part);
            audit.add(contributor, "part withdrawn", study.id() + ": " + part);
          }
        });
  }

  private void requireOpen(Charter study, String status) {
    Instant deadline = study.terms().deadline();
    boolean late = deadline != null && !clock.instant().isBefore(deadline);
    if (!status.equals(Study.Status.OPEN.name()) || late) {
      throw Refusal.conflict(
          "not-open",
          "The study is %s, so this was not counted and nothing has changed."
              .formatted(late ? "past its deadline" : status));
    }
  }
}
