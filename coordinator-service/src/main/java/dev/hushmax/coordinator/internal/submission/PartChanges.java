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
import dev.hushmax.coordinator.internal.work.Unchanged;
import dev.hushmax.kit.log.AuditLog;
import dev.hushmax.kit.sql.Pipeline;
import dev.hushmax.kit.sql.Pipelines;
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
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Decides which changes of its parts a study takes, and makes them. */
@Component
class PartChanges {
  private static final String NO_RECEIPT = "none";

  private final SubmissionService submissions;
  private final Envelopes envelopes;
  private final FreePlaces places;
  private final IntakeLock lock;
  private final Credentials credentials;
  private final Operators operators;
  private final Receipts receipts;
  private final TransactionTemplate transaction;
  private final Pipelines pipelines;
  private final AuditLog audit;
  private final Clock clock;

  PartChanges(
      SubmissionService submissions,
      Envelopes envelopes,
      FreePlaces places,
      IntakeLock lock,
      Credentials credentials,
      Operators operators,
      Receipts receipts,
      TransactionTemplate transaction,
      Pipelines pipelines,
      AuditLog audit,
      Clock clock) {
    this.submissions = submissions;
    this.envelopes = envelopes;
    this.places = places;
    this.lock = lock;
    this.credentials = credentials;
    this.operators = operators;
    this.receipts = receipts;
    this.transaction = transaction;
    this.pipelines = pipelines;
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
    Pipeline locks = pipelines.open();
    lock.shared(locks, study.id());
    Supplier<Set<Caller>> held =
        credentials.hold(locks, group.stream().map(Upload::sender).toList());
    Map<String, SubmissionService.Contribution> sent =
        submissions.lock(locks, study.id(), group.stream().map(Upload::contributor).toList());
    Set<Caller> valid = held.get();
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
        requireOpen(study, own.studyStatus(), "this envelope was not taken", versions);
        requireAsSeen(upload.seen(), versions);
        requireRoom(study, upload, own, needsPlace);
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
    submissions.queue(study.id(), placed, now);
    uploads.forEach(upload -> envelopes.storeRest(study, upload));
    audit.addEach(
        "part submitted",
        uploads,
        Upload::contributor,
        upload -> study.id() + ": " + upload.part() + ", " + upload.digest());
    String held = receipts.whyQueued(study.id(), 0);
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
      Charter study, Upload upload, SubmissionService.Contribution own, boolean needsPlace) {
    operators.requireApproved(study.id());
    int mostVersions = Limits.MAX_VERSIONS * study.terms().maxParts();
    if (own.versions() >= mostVersions) {
      throw Refusal.conflict(
          "too-many-versions",
          "You have sent this study " + mostVersions + " envelopes, which is the limit.");
    }
    if (needsPlace && own.parts() > 0) {
      requireNoNamesake(study, upload);
    }
    if (needsPlace && own.parts() >= study.terms().maxParts()) {
      throw Refusal.conflict(
          "too-many-parts",
          "%s already has %d part(s) here, which is the study's maxParts. Replace or withdraw one."
              .formatted(upload.contributor(), own.parts()));
    }
  }

  private void requireNoNamesake(Charter study, Upload upload) {
    Optional<String> other = submissions.namesake(study.id(), upload.contributor(), upload.part());
    if (other.isPresent()) {
      throw Refusal.conflict(
          "part-case",
          "You have sent the part %1$s, and %2$s differs from it only in case, so its persons could count twice. To replace it, seal as the part %1$s. To add other persons, choose another name."
              .formatted(other.get(), upload.part()));
    }
  }

  private static void requireAsSeen(
      @Nullable String seen, List<SubmissionService.Version> versions) {
    boolean none = versions.isEmpty() || versions.get(0).status() == Receipt.Status.WITHDRAWN;
    if (seen != null && !seen.equals(none ? NO_RECEIPT : versions.get(0).digest().hex())) {
      throw Unchanged.refusal(
          none
              ? "This part has been withdrawn meanwhile, or was never sent."
              : "Another envelope has been sent for this part meanwhile.");
    }
  }

  void withdraw(Charter study, String contributor, String part, @Nullable String seen) {
    transaction.executeWithoutResult(
        status -> {
          Pipeline locks = pipelines.open();
          lock.shared(locks, study.id());
          SubmissionService.Contribution own =
              Objects.requireNonNull(
                  submissions.lock(locks, study.id(), List.of(contributor)).get(contributor));
          List<SubmissionService.Version> versions =
              submissions.versions(study.id(), contributor, part);
          if (versions.isEmpty()) {
            throw Receipts.unknown(part);
          }
          if (versions.get(0).status() != Receipt.Status.WITHDRAWN) {
            requireOpen(study, own.studyStatus(), "nothing was withdrawn", versions);
            requireAsSeen(seen, versions);
            submissions.withdraw(study.id(), contributor, part);
            audit.add(contributor, "part withdrawn", study.id() + ": " + part);
          }
        });
  }

  private void requireOpen(
      Charter study, String status, String outcome, List<SubmissionService.Version> versions) {
    Instant deadline = study.terms().deadline();
    boolean late = deadline != null && !clock.instant().isBefore(deadline);
    if (!status.equals(Study.Status.OPEN.name()) || late) {
      throw Refusal.conflict(
          "not-open",
          "The study is %s, so %s.%s"
              .formatted(late ? "past its deadline" : status, outcome, fate(status, versions)));
    }
  }

  /** What becomes of the part as it was sent before. */
  private static String fate(String status, List<SubmissionService.Version> versions) {
    Receipt.Status standing =
        versions.stream()
            .filter(SubmissionService.Version::holdsPlace)
            .map(SubmissionService.Version::status)
            .findFirst()
            .orElse(Receipt.Status.EXCLUDED);
    if (standing == Receipt.Status.EXCLUDED || Set.of("FAILED", "ERASED").contains(status)) {
      return "";
    }
    return standing == Receipt.Status.ACCEPTED
        ? " What you sent before for this part still counts."
        : " What you sent before for this part counts once the servers accept it.";
  }
}
