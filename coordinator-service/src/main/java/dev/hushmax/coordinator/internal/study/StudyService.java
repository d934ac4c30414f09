package dev.hushmax.coordinator.internal.study;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.hushmax.api.Analysts;
import dev.hushmax.api.Page;
import dev.hushmax.api.Role;
import dev.hushmax.api.Study;
import dev.hushmax.api.question.Turnout;
import dev.hushmax.coordinator.internal.account.AccountService;
import dev.hushmax.coordinator.internal.account.Caller;
import dev.hushmax.coordinator.internal.peer.Operators;
import dev.hushmax.coordinator.internal.wait.Waits;
import dev.hushmax.coordinator.internal.work.Changes;
import dev.hushmax.coordinator.internal.work.RunId;
import dev.hushmax.coordinator.internal.work.Runs;
import dev.hushmax.coordinator.internal.work.Unchanged;
import dev.hushmax.kit.ProblemCodes;
import dev.hushmax.kit.Self;
import dev.hushmax.kit.StoredTerms;
import dev.hushmax.kit.log.AuditLog;
import dev.hushmax.kit.web.Paging;
import dev.hushmax.kit.web.Refusal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.context.request.async.DeferredResult;

/** Finds, locks and shows studies. */
@Service
public class StudyService {
  private final StudyRepository repository;
  private final FreePlaces places;
  private final Runs runs;
  private final Operators operators;
  private final AccountService accounts;
  private final AuditLog audit;
  private final Changes changes;
  private final Waits waits;
  private final ApplicationEventPublisher events;
  private final Self self;
  private final LoadingCache<UUID, Charter> charters;

  StudyService(
      StudyRepository repository,
      FreePlaces places,
      Runs runs,
      Operators operators,
      AccountService accounts,
      AuditLog audit,
      Changes changes,
      Waits waits,
      ApplicationEventPublisher events,
      Self self) {
    this.repository = repository;
    this.places = places;
    this.runs = runs;
    this.operators = operators;
    this.accounts = accounts;
    this.audit = audit;
    this.changes = changes;
    this.waits = waits;
    this.events = events;
    this.self = self;
    this.charters =
        Caffeine.newBuilder()
            .maximumWeight(StoredTerms.CACHED_CHARACTERS)
            .weigher((UUID id, Charter charter) -> StoredTerms.write(charter.terms()).length())
            .build(id -> find(id).charter());
  }

  public StoredStudy find(UUID id) {
    return repository.find(id).orElseThrow(() -> unknown(id));
  }

  /** The study to change. No other transaction changes it until this one ends. */
  @Transactional(propagation = Propagation.MANDATORY)
  public StoredStudy lock(UUID id) {
    return repository.lock(id).orElseThrow(() -> unknown(id));
  }

  public Charter charter(UUID id) {
    return charters.get(id);
  }

  /** Analysts see every study; a contributor sees those that admit it. */
  public Charter visibleTo(Caller caller, UUID id) {
    Charter charter = charter(id);
    if (caller.role() == Role.CONTRIBUTOR && !charter.terms().admits(caller.name())) {
      throw Refusal.forbidden(caller.name() + " is not one of this study's contributors.");
    }
    return charter;
  }

  private static Refusal unknown(UUID id) {
    return Refusal.notFound(
        ProblemCodes.UNKNOWN_STUDY,
        "There is no study " + id + ". Check the id against the list of studies.");
  }

  /** The submissions so far or, once the study is closed, those that count. */
  public Turnout turnout(StoredStudy study) {
    return study.turnout(self.committee(), () -> places.taken(study.charter()));
  }

  public Study view(UUID id) {
    return view(find(id));
  }

  private Study view(StoredStudy study) {
    Optional<Runs.State> run =
        study.isErasing() || study.status() == Study.Status.CLOSING
            ? runs.find(
                    new RunId(
                        study.isErasing() ? RunId.Kind.ERASING : RunId.Kind.CLOSING, study.id()))
                .filter(Runs.State::active)
            : Optional.empty();
    return study.view(
        self.consortiumId(), turnout(study).submissions(), run, operators.holds(study.id()));
  }

  /** The study once it is no longer closing, or after {@code wait} seconds. */
  public DeferredResult<Study> awaitClosed(Caller caller, UUID id, int wait) {
    return waits.until(
        caller, id, wait, () -> view(id), study -> study.status() != Study.Status.CLOSING);
  }

  Page<Study> list(Caller caller, Paging paging) {
    boolean everything = caller.role() != Role.CONTRIBUTOR;
    return paging.page(
        repository.visible(everything, caller.name(), paging).stream().map(id -> view(find(id))),
        repository.countVisible(everything, caller.name()));
  }

  @Transactional
  void setAnalysts(UUID id, Analysts analysts, @Nullable List<String> seen, Caller caller) {
    StoredStudy study = lock(id);
    study.requireManagedBy(caller);
    List<String> now = view(study).analysts();
    if (seen != null
        && !now.equals(analysts.analysts())
        && !Set.copyOf(seen).equals(Set.copyOf(now))) {
      throw Unchanged.refusal(
          "The analysts have changed meanwhile, and are " + String.join(", ", now) + ".");
    }
    accounts.requireAnalysts(analysts.analysts());
    study.setAnalysts(analysts);
    audit.add(
        caller.name(), "analysts changed", id + ": " + String.join(", ", analysts.analysts()));
  }

  /** Fails a study that is open or closing, and with it every job that waits for it. */
  @Transactional
  public void fail(UUID id, String reason) {
    StoredStudy study = lock(id);
    if (!study.isErasing()
        && (study.status() == Study.Status.OPEN || study.status() == Study.Status.CLOSING)) {
      study.fail(reason);
      runs.stop(new RunId(RunId.Kind.CLOSING, id));
      runs.start(new RunId(RunId.Kind.ABANDONING, id), id);
      audit.add(self.member().name(), "study failed", id + ": " + reason);
      publish(id, new StudyEvent.Ended(study, "The study failed. " + reason));
    }
  }

  public void publish(UUID id, StudyEvent event) {
    events.publishEvent(event);
    changes.announce(id);
  }
}
