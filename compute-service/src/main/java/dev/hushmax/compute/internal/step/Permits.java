package dev.hushmax.compute.internal.step;

import dev.hushmax.compute.internal.ledger.Ledger;
import dev.hushmax.compute.internal.share.ShareStore;
import dev.hushmax.compute.internal.share.StoredSums;
import dev.hushmax.compute.internal.share.Vault;
import dev.hushmax.compute.internal.study.LocalStudies;
import dev.hushmax.compute.internal.study.LocalStudy;
import dev.hushmax.kit.run.Parties;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.messages.QuestionSpec;
import dev.hushmax.messages.RunSpec;
import dev.hushmax.protocol.Protocol;
import dev.hushmax.protocol.Shares;
import dev.hushmax.protocol.run.Run;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/**
 * Lets a run at this server's shares only if its own records describe it and its ledger has paid
 * for it.
 */
@Service
class Permits {
  /** A run that may go on here, and what it reads. */
  record Permit(Run run, Shares shares, StoredCheckpoints checkpoints) {}

  private final LocalStudies studies;
  private final Ledger ledger;
  private final ShareStore shares;
  private final StoredSums sums;
  private final Parties parties;
  private final JdbcClient jdbc;
  private final Vault vault;

  Permits(
      LocalStudies studies,
      Ledger ledger,
      ShareStore shares,
      StoredSums sums,
      Parties parties,
      JdbcClient jdbc,
      Vault vault) {
    this.studies = studies;
    this.ledger = ledger;
    this.shares = shares;
    this.sums = sums;
    this.parties = parties;
    this.jdbc = jdbc;
    this.vault = vault;
  }

  Permit of(RunSpec spec) {
    Run run = parties.run(spec);
    LocalStudy study = matching(spec);
    QuestionSpec job = spec.question();
    if (job == null && !study.terms().rangeCheck()) {
      throw Refusal.conflict("run-mismatch", "The study's terms have no range check.");
    }
    Shares inputs =
        job == null
            ? (from, count) -> shares.slice(study, from, count)
            : ledger
                .paidQuestion(study, job, run.digest())
                .scores((from, count) -> sums.read(study, (int) (from / Protocol.BLOCK)));
    return new Permit(run, inputs, checkpoints(study, run));
  }

  LocalStudy matching(RunSpec spec) {
    LocalStudy study = studies.usable(spec.terms());
    study.requireMatches(spec);
    return study;
  }

  StoredCheckpoints checkpoints(LocalStudy study, Run run) {
    return new StoredCheckpoints(jdbc, vault, study, run.digest());
  }
}
