package dev.hushmax.compute.internal.ledger;

import dev.hushmax.api.Member;
import dev.hushmax.compute.internal.study.LocalStudies;
import dev.hushmax.compute.internal.study.LocalStudy;
import dev.hushmax.kit.Self;
import dev.hushmax.kit.log.AuditLog;
import dev.hushmax.kit.peer.PeerClient;
import dev.hushmax.kit.peer.Transport;
import dev.hushmax.messages.Charges;
import dev.hushmax.protocol.Digest;
import java.time.Clock;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Adds the other compute servers' charges to this one's, since its database may have been restored
 * from a backup at any time. Charges are told apart by their runs' digests.
 */
@Service
public class LedgerMerge {
  private static final String MERGED = "charge merged";

  /** A job reaches all servers at once, so after this long a peer's charge is not on its way. */
  private static final Duration IN_FLIGHT = Duration.ofMinutes(1);

  private final ChargeRepository charges;
  private final JdbcClient jdbc;
  private final LocalStudies studies;
  private final TransactionTemplate transaction;
  private final PeerClient peers;
  private final AuditLog audit;
  private final Self self;
  private final Clock clock;

  LedgerMerge(
      ChargeRepository charges,
      JdbcClient jdbc,
      LocalStudies studies,
      TransactionTemplate transaction,
      PeerClient peers,
      AuditLog audit,
      Self self,
      Clock clock) {
    this.charges = charges;
    this.jdbc = jdbc;
    this.studies = studies;
    this.transaction = transaction;
    this.peers = peers;
    this.audit = audit;
    this.self = self;
    this.clock = clock;
  }

  /** Learns every charge but that of the run which is being admitted, if there is one. */
  public void learn(LocalStudy study, @Nullable Digest admitting) {
    String except = admitting == null ? "" : admitting.hex();
    String path =
        "/studies/%s/charges?exceptRun=%s&unlessRuns=%s"
            .formatted(study.termsDigest(), except, fingerprint(study.id(), except));
    for (Member peer : self.otherComputeServers()) {
      List<Charges.Entry> theirs =
          peers.get(peer, path, Charges.class, Transport.Patience.LEAF).charges();
      if (!theirs.isEmpty()) {
        transaction.executeWithoutResult(
            status -> add(studies.lockInAnyState(study.termsDigest()), theirs, peer));
      }
    }
  }

  /** Equal on two servers when they know the same runs, apart from the one being admitted. */
  private String fingerprint(UUID study, String exceptRun) {
    return jdbc.sql(
            """
            select encode(sha256(coalesce(
              string_agg(decode(run_digest, 'hex'), '' order by run_digest collate "C"), '')), 'hex')
            from charge where study_id = ? and run_digest <> ?
            """)
        .params(study, exceptRun)
        .query((row, n) -> row.getString(1))
        .single();
  }

  private void add(LocalStudy study, List<Charges.Entry> theirs, Member peer) {
    Set<Digest> own =
        charges.ofStudy(study.id()).stream()
            .map(Charge::run)
            .collect(Collectors.toCollection(HashSet::new));
    for (Charges.Entry entry : theirs) {
      if (own.add(entry.run())) {
        Charge charge = new Charge(study, entry, clock.instant());
        // No step runs until every server has charged, so this server must have lost the charge.
        if (entry.ran() && charge.claimAuditEntry()) {
          audit.add(peer.name(), MERGED, charge.describe());
        }
        charges.save(charge, null);
      }
    }
  }

  /**
   * Writes down the charges that were learnt from a peer, and whose jobs have not come here since.
   */
  void auditStrays() {
    transaction.executeWithoutResult(
        status -> {
          for (Charge charge : charges.claimUnaudited(clock.instant().minus(IN_FLIGHT))) {
            audit.add(self.member().name(), MERGED, charge.describe());
          }
        });
  }

  /**
   * This server's charges for a peer; none if the peer's fingerprint shows that it knows them all.
   */
  Charges list(Digest terms, String exceptRun, @Nullable String unlessRuns) {
    UUID study = studies.idOf(terms);
    if (fingerprint(study, exceptRun).equals(unlessRuns)) {
      return new Charges(List.of());
    }
    Set<String> started = charges.started(study);
    return new Charges(
        charges.ofStudy(study).stream()
            .filter(charge -> !charge.run().hex().equals(exceptRun))
            .map(charge -> charge.entry(started.contains(charge.run().hex())))
            .toList());
  }
}
