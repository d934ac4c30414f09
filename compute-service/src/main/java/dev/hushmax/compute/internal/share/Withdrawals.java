package dev.hushmax.compute.internal.share;

import dev.hushmax.compute.internal.contributor.ContributionStore;
import dev.hushmax.compute.internal.study.LocalStudies;
import dev.hushmax.compute.internal.study.LocalStudy;
import dev.hushmax.kit.Self;
import dev.hushmax.messages.Withdrawn;
import dev.hushmax.protocol.Digest;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/**
 * Deletes the shares of envelopes that will never count. That takes nothing on trust: one that is
 * delivered again is booked against its contributor's total again.
 */
@Service
class Withdrawals {
  private final LocalStudies studies;
  private final ContributionStore contributions;
  private final JdbcClient jdbc;
  private final Self self;

  Withdrawals(LocalStudies studies, ContributionStore contributions, JdbcClient jdbc, Self self) {
    this.studies = studies;
    this.contributions = contributions;
    this.jdbc = jdbc;
    this.self = self;
  }

  /** Does nothing once a list has been begun, since that counts on the shares being there. */
  @Transactional
  public void drop(Digest terms, Withdrawn withdrawn) {
    LocalStudy study = studies.lockInAnyState(terms);
    boolean listed =
        jdbc.sql("select exists (select from list_entry where study_id = ?)")
            .param(study.id())
            .query(Boolean.class)
            .single();
    if (study.state() != LocalStudy.State.OPEN || listed) {
      return;
    }
    List<String> contributors =
        jdbc.sql(
                """
                with remainders as (delete from remainder where study_id = :study and digest = any (:digests))
                delete from share where study_id = :study and digest = any (:digests) returning contributor
                """)
            .param("study", study.id())
            .param(
                "digests", withdrawn.entries().stream().map(Digest::bytes).toArray(byte[][]::new))
            .query((row, n) -> row.getString(1))
            .list();
    study.sharesDropped(
        contributors.size(), contributors.size() * ShareIntake.bytesPerShare(study, self));
    contributions.release(study, contributors);
  }
}
