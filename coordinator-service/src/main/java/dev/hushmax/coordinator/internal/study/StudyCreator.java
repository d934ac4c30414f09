package dev.hushmax.coordinator.internal.study;

import dev.hushmax.api.Analysts;
import dev.hushmax.api.Member;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.api.Terms;
import dev.hushmax.coordinator.internal.account.AccountService;
import dev.hushmax.coordinator.internal.account.Caller;
import dev.hushmax.coordinator.internal.peer.ComputeServers;
import dev.hushmax.coordinator.internal.peer.Operators;
import dev.hushmax.kit.Self;
import dev.hushmax.kit.log.AuditLog;
import dev.hushmax.kit.log.Chores;
import dev.hushmax.kit.peer.PeerException;
import dev.hushmax.kit.web.Refusal;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Creates a study, if every compute server that can be asked would take it. */
@Service
public class StudyCreator {
  private final StudyRepository repository;
  private final Items items;
  private final FreePlaces room;
  private final AccountService accounts;
  private final ComputeServers servers;
  private final Registrar registrar;
  private final Operators operators;
  private final TransactionTemplate transaction;
  private final IntakeLock lock;
  private final AuditLog audit;
  private final Self self;
  private final Clock clock;

  StudyCreator(
      StudyRepository repository,
      Items items,
      FreePlaces room,
      AccountService accounts,
      ComputeServers servers,
      Registrar registrar,
      Operators operators,
      TransactionTemplate transaction,
      IntakeLock lock,
      AuditLog audit,
      Self self,
      Clock clock) {
    this.repository = repository;
    this.items = items;
    this.room = room;
    this.accounts = accounts;
    this.servers = servers;
    this.registrar = registrar;
    this.operators = operators;
    this.transaction = transaction;
    this.lock = lock;
    this.audit = audit;
    this.self = self;
    this.clock = clock;
  }

  /** The terms that the study would have. It refuses what creating would, and stores nothing. */
  public Terms review(StudyRequest request, Caller caller) {
    Charter charter = charter(request, UUID.randomUUID());
    requireAcceptable(charter, analysts(request, caller));
    return charter.terms();
  }

  UUID create(StudyRequest request, @Nullable String key, Caller caller) {
    UUID id = Ids.of(caller.name(), "", key);
    Charter charter = charter(request, id);
    Analysts analysts = analysts(request, caller);
    if (exists(charter, analysts)) {
      return id;
    }
    requireAcceptable(charter, analysts);
    transaction.executeWithoutResult(
        status -> {
          lock.exclusive(id);
          if (!exists(charter, analysts)) {
            repository.insert(new StoredStudy(charter, analysts, clock.instant()));
            items.store(id, Objects.requireNonNullElse(request.items(), List.of()));
            room.open(charter);
            audit.add(caller.name(), "study created", id + ": " + charter.terms().name());
          }
        });
    // A server that misses this is told again with the first envelope.
    Chores.attempt(
        "register study " + id,
        () ->
            servers.tell(
                server -> {
                  registrar.register(server, charter);
                  operators.refresh(server);
                }));
    return id;
  }

  private boolean exists(Charter charter, Analysts analysts) {
    Optional<StoredStudy> earlier = repository.find(charter.id());
    if (earlier.isPresent()
        && !(earlier.get().charter().termsDigest().equals(charter.termsDigest())
            && earlier.get().wasCreatedWith(analysts))) {
      throw Ids.reused();
    }
    return earlier.isPresent();
  }

  private Charter charter(StudyRequest request, UUID id) {
    Terms terms = request.terms(floor(id), self.committee());
    return new Charter(id, terms, terms.digest(self.consortiumId(), id), request.items() != null);
  }

  /** A retry means the floor as it stood at the first try. */
  private int floor(UUID id) {
    Optional<StoredStudy> earlier = repository.find(id);
    if (earlier.isPresent()) {
      return earlier.get().charter().terms().minContributors();
    }
    operators.askTheUnheard();
    return operators.minContributors();
  }

  private static Analysts analysts(StudyRequest request, Caller caller) {
    return new Analysts(Objects.requireNonNullElse(request.analysts(), List.of(caller.name())));
  }

  private void requireAcceptable(Charter charter, Analysts analysts) {
    charter.terms().requireDatesAfter(clock.instant());
    accounts.requireAnalysts(analysts.analysts());
    servers.tell(server -> askPolicy(server, charter));
  }

  private void askPolicy(Member server, Charter charter) {
    try {
      servers.propose(server, charter.spec());
    } catch (PeerException e) {
      if (!e.canHeal()) {
        throw Refusal.conflict(e.code(), e.server() + " refuses the study. " + e.detail());
      }
    }
  }
}
