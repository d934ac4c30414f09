package dev.hushmax.coordinator.internal.submission;

import dev.hushmax.api.Member;
import dev.hushmax.coordinator.internal.peer.ComputeServers;
import dev.hushmax.coordinator.internal.peer.Operators;
import dev.hushmax.coordinator.internal.study.Charter;
import dev.hushmax.coordinator.internal.study.IntakeLock;
import dev.hushmax.coordinator.internal.study.Registrar;
import dev.hushmax.coordinator.internal.study.StudyService;
import dev.hushmax.kit.log.AuditLog;
import dev.hushmax.kit.peer.PeerException;
import dev.hushmax.messages.ListPage;
import dev.hushmax.messages.Withdrawn;
import dev.hushmax.protocol.Digest;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Has the coordinator and every compute server know each withdrawal that any of them knows, so that
 * a withdrawal outlasts a restore of all but one.
 */
@Component
public class Reconciler {
  private final JdbcClient jdbc;
  private final TransactionTemplate transaction;
  private final StudyService studies;
  private final SubmissionService submissions;
  private final IntakeLock lock;
  private final Registrar registrar;
  private final ComputeServers servers;
  private final Operators operators;
  private final AuditLog audit;
  private @Nullable Map<String, Instant> restoresSeen;

  Reconciler(
      JdbcClient jdbc,
      TransactionTemplate transaction,
      StudyService studies,
      SubmissionService submissions,
      IntakeLock lock,
      Registrar registrar,
      ComputeServers servers,
      Operators operators,
      AuditLog audit) {
    this.jdbc = jdbc;
    this.transaction = transaction;
    this.studies = studies;
    this.submissions = submissions;
    this.lock = lock;
    this.registrar = registrar;
    this.servers = servers;
    this.operators = operators;
    this.audit = audit;
  }

  /**
   * Goes through the open studies after a compute server's restore, and after a start, which may
   * follow the coordinator's own.
   */
  public synchronized void reconcileIfDue() {
    Map<String, Instant> restores = operators.restores();
    if (restores.equals(restoresSeen) || servers.all().stream().anyMatch(operators::isSilent)) {
      return;
    }
    jdbc.sql("select id from study where status = 'OPEN' and not erasing order by created_at")
        .query((row, n) -> row.getObject(1, UUID.class))
        .list()
        .forEach(id -> reconcile(studies.charter(id)));
    restoresSeen = restores;
  }

  /** Call it before a study's list is made. It fails while a compute server is silent. */
  public void reconcile(Charter study) {
    Set<Digest> known = withdrawn(study.id());
    Map<Member, Set<Digest>> theirs = new ConcurrentHashMap<>();
    onEachThatTakesPart(
        server -> {
          registrar.register(server, study);
          theirs.put(server, servers.withdrawn(server, study.termsDigest()));
        });
    for (Member server : servers.all()) {
      List<Digest> news =
          theirs.getOrDefault(server, Set.of()).stream().filter(known::add).toList();
      if (!news.isEmpty()) {
        transaction.executeWithoutResult(status -> learn(study.id(), server, news));
      }
    }
    onEachThatTakesPart(
        server -> {
          Set<Digest> has = theirs.getOrDefault(server, known);
          tell(server, study, known.stream().filter(digest -> !has.contains(digest)).toList());
        });
  }

  /** A server that refuses the study for good holds no share of it. */
  private void onEachThatTakesPart(Consumer<Member> call) {
    servers.tell(
        server -> {
          try {
            call.accept(server);
          } catch (PeerException e) {
            if (e.canHeal()) {
              throw e;
            }
          }
        });
  }

  private Set<Digest> withdrawn(UUID study) {
    return new HashSet<>(
        jdbc.sql("select digest from submission where study_id = ? and status = 'WITHDRAWN'")
            .param(study)
            .query((row, n) -> Digest.of(row.getBytes(1)))
            .list());
  }

  private void learn(UUID study, Member server, List<Digest> digests) {
    lock.exclusive(study);
    if (studies.lock(study).frozen().isEmpty()) {
      String reason =
          server.name() + " has it on record as withdrawn. To take part, seal the counts again.";
      audit.addEach(
          "withdrawal recovered",
          submissions.withdrawnElsewhere(study, digests, reason),
          part -> server.name(),
          part -> study + ": " + part);
    }
  }

  private void tell(Member server, Charter study, List<Digest> digests) {
    for (int from = 0; from < digests.size(); from += ListPage.MAX_ENTRIES) {
      List<Digest> page =
          digests.subList(from, Math.min(from + ListPage.MAX_ENTRIES, digests.size()));
      servers.withdraw(server, study.termsDigest(), new Withdrawn(page), true);
    }
  }
}
