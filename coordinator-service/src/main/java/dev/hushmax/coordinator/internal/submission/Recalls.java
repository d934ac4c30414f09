package dev.hushmax.coordinator.internal.submission;

import dev.hushmax.api.Member;
import dev.hushmax.coordinator.internal.peer.ComputeServers;
import dev.hushmax.coordinator.internal.peer.Operators;
import dev.hushmax.coordinator.internal.study.Charter;
import dev.hushmax.coordinator.internal.study.Registrar;
import dev.hushmax.coordinator.internal.study.StudyService;
import dev.hushmax.kit.peer.PeerException;
import dev.hushmax.messages.ListPage;
import dev.hushmax.messages.Withdrawn;
import dev.hushmax.protocol.Digest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Tells the compute servers of envelopes that will never count, so that they delete their shares
 * and take the study off the contributor's total. Closing does the same for any that this misses.
 */
@Component
class Recalls {
  private record Dead(
      long id, UUID study, Digest digest, boolean withdrawn, boolean worthTelling) {}

  /** Envelopes that are told of in one request. */
  private record Kind(UUID study, boolean withdrawn) {}

  private final JdbcClient jdbc;
  private final StudyService studies;
  private final ComputeServers servers;
  private final Registrar registrar;
  private final Operators operators;

  Recalls(
      JdbcClient jdbc,
      StudyService studies,
      ComputeServers servers,
      Registrar registrar,
      Operators operators) {
    this.jdbc = jdbc;
    this.studies = studies;
    this.servers = servers;
    this.registrar = registrar;
    this.operators = operators;
  }

  void send() {
    if (servers.all().stream().allMatch(operators::isSilent)) {
      return;
    }
    // A rejected envelope may have been sent again, and then its share is wanted.
    List<Dead> dead =
        jdbc.sql(
                """
                select id, study_id, digest, status = 'WITHDRAWN',
                  (select status = 'OPEN' and not erasing from study where id = dead.study_id) and not exists (
                    select from submission where status in ('QUEUED', 'ACCEPTED')
                      and (study_id, contributor, part, digest) = (dead.study_id, dead.contributor, dead.part, dead.digest))
                from submission dead where status in ('WITHDRAWN', 'REJECTED') and not recalled order by id limit ?
                """)
            .param(ListPage.MAX_ENTRIES)
            .query(
                (row, n) ->
                    new Dead(
                        row.getLong(1),
                        row.getObject(2, UUID.class),
                        Digest.of(row.getBytes(3)),
                        row.getBoolean(4),
                        row.getBoolean(5)))
            .list();
    dead.stream()
        .collect(
            Collectors.groupingBy(
                one -> new Kind(one.study(), one.withdrawn()),
                LinkedHashMap::new,
                Collectors.toList()))
        .forEach(this::send);
  }

  /** A server that answers is told at once, so that a withdrawal is soon in a second database. */
  private void send(Kind kind, List<Dead> dead) {
    List<Digest> digests = dead.stream().filter(Dead::worthTelling).map(Dead::digest).toList();
    try {
      if (!digests.isEmpty()) {
        Charter study = studies.charter(kind.study());
        if (servers
            .ask(server -> tell(server, study, new Withdrawn(digests), kind.withdrawn()))
            .contains(false)) {
          return;
        }
      }
    } catch (PeerException e) {
      LoggerFactory.getLogger(Recalls.class).debug("Withdrawals wait for {}", e.getMessage());
      return;
    }
    jdbc.sql(
            """
            update submission set recalled = true where id in (
              select id from submission where id = any (?) and (status = 'WITHDRAWN') = ? for no key update skip locked)
            """)
        .param(dead.stream().mapToLong(Dead::id).toArray())
        .param(kind.withdrawn())
        .update();
  }

  /** False if the server is silent, and has yet to be told. */
  private boolean tell(Member server, Charter study, Withdrawn envelopes, boolean forGood) {
    if (operators.isSilent(server)) {
      return false;
    }
    try {
      registrar.register(server, study);
      servers.withdraw(server, study.termsDigest(), envelopes, forGood);
    } catch (PeerException e) {
      // A server that refuses the study for good holds no share.
      if (e.canHeal()) {
        throw e;
      }
    }
    return true;
  }
}
