package dev.hushmax.compute.internal.ledger;

import dev.hushmax.api.Member;
import dev.hushmax.api.internal.Fields;
import dev.hushmax.api.internal.peer.Charges;
import dev.hushmax.api.internal.peer.JobSpec;
import dev.hushmax.api.internal.peer.RunSpec;
import dev.hushmax.compute.internal.study.LocalStudies;
import dev.hushmax.compute.internal.study.LocalStudy;
import dev.hushmax.kit.internal.AuditLog;
import dev.hushmax.kit.internal.Self;
import dev.hushmax.kit.internal.peer.Parties;
import dev.hushmax.kit.internal.peer.PeerClient;
import dev.hushmax.kit.internal.peer.Transport;
import dev.hushmax.kit.internal.web.Codes;
import dev.hushmax.kit.internal.web.Refusal;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.JobParameters;
import java.time.Clock;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Charges a job before any of its steps may run. The study's row lock puts charges in one order.
 */
@Service
public class Ledger {
  private static final Logger LOG = LoggerFactory.getLogger(Ledger.class);

  private final ChargeRepository charges;
  private final LocalStudies studies;
  private final TransactionTemplate transaction;
  private final Parties parties;
  private final PeerClient peers;
  private final AuditLog audit;
  private final Self self;
  private final Clock clock;

  /** Empty at start-up, when this server may have been restored from a backup. */
  private final Set<UUID> mergedStudies = ConcurrentHashMap.newKeySet();

  Ledger(
      ChargeRepository charges,
      LocalStudies studies,
      TransactionTemplate transaction,
      Parties parties,
      PeerClient peers,
      AuditLog audit,
      Self self,
      Clock clock) {
    this.charges = charges;
    this.studies = studies;
    this.transaction = transaction;
    this.parties = parties;
    this.peers = peers;
    this.audit = audit;
    this.self = self;
    this.clock = clock;
  }

  void admit(RunSpec spec, String actor) {
    JobSpec job = Fields.required("job", spec.job());
    Digest run = parties.run(spec).digest();
    LocalStudy seen = studies.usable(spec.terms());
    seen.requireReached(LocalStudy.State.SUMMED);
    seen.requireMatches(spec);
    mergePeersCharges(seen);
    JobParameters parameters = job.parameters().parameters();
    Charges.Entry entry = new Charges.Entry(job.id(), run, parameters.epsilon().value());
    transaction.executeWithoutResult(
        status -> {
          LocalStudy study = studies.lock(spec.terms());
          Charge charge =
              charges
                  .findById(job.id())
                  .orElseGet(() -> charges.save(new Charge(study, entry, clock.instant())));
          charge.requireFor(run);
          if (!charge.isAdmitted()) {
            // A checkpoint keeps a bit for each item, and for a top N its noisy share too.
            studies.reserve(
                study,
                spec.items() / Byte.SIZE
                    + (parameters.top() > 1 ? (long) Integer.BYTES * spec.items() : 0));
            charge.admit(study);
            audit.add(
                actor,
                "job charged",
                "%s on study %s, epsilon %s"
                    .formatted(job.id(), study.id(), parameters.epsilon().canonical()));
          }
        });
    LOG.info("Admitted at epsilon {}", parameters.epsilon().canonical());
  }

  private void mergePeersCharges(LocalStudy seen) {
    if (mergedStudies.contains(seen.id())) {
      return;
    }
    for (Member peer : self.otherComputeServers()) {
      Charges theirs =
          peers.get(
              peer,
              "/studies/" + seen.termsDigest() + "/charges",
              Charges.class,
              Transport.Patience.LEAF);
      if (!theirs.charges().isEmpty()) {
        transaction.executeWithoutResult(
            status -> merge(studies.lock(seen.termsDigest()), theirs, peer));
      }
    }
    mergedStudies.add(seen.id());
  }

  private void merge(LocalStudy study, Charges theirs, Member peer) {
    Set<UUID> own =
        charges.findByStudyId(study.id()).stream()
            .map(charge -> charge.entry().job())
            .collect(Collectors.toSet());
    for (Charges.Entry entry : theirs.charges()) {
      if (!own.contains(entry.job()) && !charges.existsById(entry.job())) {
        charges.save(new Charge(study, entry, clock.instant()));
        audit.add(
            peer.name(),
            "charge merged",
            "%s on study %s, epsilon %s".formatted(entry.job(), study.id(), entry.epsilon()));
      }
    }
  }

  /** Refuses unless this very run has been paid for, and the charge is on disk. */
  public void requirePaid(JobSpec job, Digest run) {
    Charge charge =
        charges
            .findById(job.id())
            .filter(Charge::isAdmitted)
            .orElseThrow(
                () ->
                    Refusal.conflict(
                        Codes.OUT_OF_ORDER, "Job " + job.id() + " has not been admitted here."));
    charge.requireFor(run);
  }

  Charges of(Digest terms) {
    return new Charges(
        charges.findByStudyId(studies.known(terms).id()).stream().map(Charge::entry).toList());
  }
}
