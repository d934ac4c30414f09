package dev.hushmax.coordinator.internal.submission;

import dev.hushmax.api.Member;
import dev.hushmax.coordinator.internal.peer.ComputeServers;
import dev.hushmax.coordinator.internal.peer.Operators;
import dev.hushmax.coordinator.internal.study.StudyService;
import dev.hushmax.kit.peer.PeerException;
import dev.hushmax.messages.ListPage;
import dev.hushmax.messages.Withdrawn;
import dev.hushmax.protocol.Digest;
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
  private record Dead(long id, UUID study, Digest digest, boolean worthTelling) {}

  private final JdbcClient jdbc;
  private final StudyService studies;
  private final ComputeServers servers;
  private final Operators operators;

  Recalls(JdbcClient jdbc, StudyService studies, ComputeServers servers, Operators operators) {
    this.jdbc = jdbc;
    this.studies = studies;
    this.servers = servers;
    this.operators = operators;
  }

  void send() {
    if (servers.all().stream().anyMatch(operators::isSilent)) {
      return;
    }
    // A rejected envelope may have been sent again, and then its share is wanted.
    List<Dead> dead =
        jdbc.sql(
                """
                select id, study_id, digest,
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
                        row.getBoolean(4)))
            .list();
    dead.stream().collect(Collectors.groupingBy(Dead::study)).forEach(this::send);
  }

  private void send(UUID study, List<Dead> dead) {
    List<Digest> digests = dead.stream().filter(Dead::worthTelling).map(Dead::digest).toList();
    try {
      if (!digests.isEmpty()) {
        Digest terms = studies.charter(study).termsDigest();
        servers.tell(server -> tell(server, terms, new Withdrawn(digests)));
      }
    } catch (PeerException e) {
      LoggerFactory.getLogger(Recalls.class).debug("Withdrawals wait for {}", e.getMessage());
      return;
    }
    jdbc.sql(
            "update submission set recalled = true where id in (select id from submission where id = any (?) for no key update skip locked)")
        .param(dead.stream().mapToLong(Dead::id).toArray())
        .update();
  }

  private void tell(Member server, Digest terms, Withdrawn withdrawn) {
    try {
      servers.withdraw(server, terms, withdrawn);
    } catch (PeerException e) {
      // A server that refuses for good, as for a study that it never heard of, holds no share.
      if (e.canHeal()) {
        throw e;
      }
    }
  }
}
