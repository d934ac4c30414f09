package dev.hushmax.compute.internal.ledger;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hushmax.api.Member;
import dev.hushmax.compute.internal.study.LocalStudy;
import dev.hushmax.kit.ProblemCodes;
import dev.hushmax.kit.Self;
import dev.hushmax.kit.log.AuditLog;
import dev.hushmax.kit.peer.PeerClient;
import dev.hushmax.kit.peer.PeerException;
import dev.hushmax.kit.peer.Transport;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.messages.ServerStatus;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.Run;
import java.util.Optional;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Keeps a coordinator from choosing version 1, whose keys are not bound to the consortium, once no
 * server needs it. A run that began under it may finish.
 */
@Component
public class Version1Gate {
  private static final int VERSION = 1;

  private final JdbcClient jdbc;
  private final PeerClient peers;
  private final AuditLog audit;
  private final Self self;

  /** A coordinator of 0.1.0 asks again twice a second, and one entry says it all. */
  private final Cache<Digest, Boolean> audited = Caffeine.newBuilder().maximumSize(1000).build();

  Version1Gate(JdbcClient jdbc, PeerClient peers, AuditLog audit, Self self) {
    this.jdbc = jdbc;
    this.peers = peers;
    this.audit = audit;
    this.self = self;
  }

  void checkJob(Digest run, Optional<Charge> held) {
    if (held.filter(Charge::mayFinishUnderVersion1).isEmpty()) {
      requireOldServer(run);
    }
  }

  public void checkRangeCheck(Run run, LocalStudy study) {
    if (run.version() == VERSION
        && !jdbc.sql("select exists (select from version_1_closing where study_id = ?)")
            .param(study.id())
            .query(Boolean.class)
            .single()) {
      requireOldServer(run.digest());
      jdbc.sql("insert into version_1_closing values (?) on conflict do nothing")
          .param(study.id())
          .update();
    }
  }

  private void requireOldServer(Digest run) {
    PeerException silent = null;
    for (Member server : self.consortium().servers()) {
      try {
        if (!server.equals(self.member())
            && peers
                    .get(server, "/status", ServerStatus.class, Transport.Patience.PROBE)
                    .highestVersion()
                == VERSION) {
          return;
        }
      } catch (PeerException e) {
        silent = e;
      }
    }
    if (silent != null) {
      throw silent;
    }
    String why =
        "Every server speaks protocol version 2, so none begins a run under version 1. The coordinator must be upgraded.";
    if (audited.asMap().putIfAbsent(run, true) == null) {
      audit.add(self.consortium().coordinator().name(), "refused", "run " + run + ": " + why);
    }
    // A coordinator of 0.1.0 fails a job at any other refusal. At this one it waits.
    throw new Refusal(HttpStatus.SERVICE_UNAVAILABLE, ProblemCodes.OUTDATED_RUN, why);
  }
}
