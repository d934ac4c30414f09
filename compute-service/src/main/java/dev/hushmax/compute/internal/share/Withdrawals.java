package dev.hushmax.compute.internal.share;

import dev.hushmax.compute.internal.contributor.ContributionStore;
import dev.hushmax.compute.internal.study.LocalStudies;
import dev.hushmax.compute.internal.study.LocalStudy;
import dev.hushmax.kit.Self;
import dev.hushmax.messages.ListPage;
import dev.hushmax.messages.Withdrawn;
import dev.hushmax.messages.WithdrawnPage;
import dev.hushmax.protocol.Digest;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/**
 * Deletes the shares of envelopes that do not count. A withdrawn one's digest is kept, so that it
 * is never stored again. A rejected one may be delivered again, and is then booked against its
 * contributor's total again.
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

  /** Does nothing once the list is frozen. */
  @Transactional
  public void drop(Digest terms, Withdrawn withdrawn, boolean forGood) {
    LocalStudy study = studies.lockInAnyState(terms);
    // Word of a rejection can come late, when the envelope has been sent again and is on the list.
    if (study.state() != LocalStudy.State.OPEN || (!forGood && hasDraft(study))) {
      return;
    }
    byte[][] digests = bytes(withdrawn.entries());
    if (forGood) {
      jdbc.sql(
              """
              with drafted as (delete from list_entry where study_id = :study and digest = any (:digests))
              insert into withdrawal (study_id, digest) select :study, unnest(:digests) on conflict do nothing
              """)
          .param("study", study.id())
          .param("digests", digests)
          .update();
    }
    List<String> contributors =
        jdbc.sql(
                """
                with remainders as (delete from remainder where study_id = :study and digest = any (:digests))
                delete from share where study_id = :study and digest = any (:digests) returning contributor
                """)
            .param("study", study.id())
            .param("digests", digests)
            .query((row, n) -> row.getString(1))
            .list();
    study.sharesDropped(
        contributors.size(), contributors.size() * ShareIntake.bytesPerShare(study, self));
    contributions.release(study, contributors);
  }

  private boolean hasDraft(LocalStudy study) {
    return jdbc.sql("select exists (select from list_entry where study_id = ?)")
        .param(study.id())
        .query(Boolean.class)
        .single();
  }

  /** Those of {@code digests} that were withdrawn. The study must be locked. */
  Set<Digest> among(LocalStudy study, List<Digest> digests) {
    return jdbc.sql("select digest from withdrawal where study_id = ? and digest = any (?)")
        .param(study.id())
        .param(bytes(digests))
        .query((row, n) -> Digest.of(row.getBytes(1)))
        .set();
  }

  WithdrawnPage page(Digest terms, @Nullable Digest after) {
    return new WithdrawnPage(
        jdbc.sql(
                "select digest from withdrawal where study_id = ? and digest > ? order by digest limit ?")
            .params(
                studies.idOf(terms),
                after == null ? new byte[0] : after.bytes(),
                ListPage.MAX_ENTRIES)
            .query((row, n) -> Digest.of(row.getBytes(1)))
            .list());
  }

  private static byte[][] bytes(List<Digest> digests) {
    return digests.stream().map(Digest::bytes).toArray(byte[][]::new);
  }
}
