package dev.hushmax.compute.internal.closing;

import dev.hushmax.api.check.Fields;
import dev.hushmax.compute.internal.share.FrozenEntries;
import dev.hushmax.compute.internal.share.ShareStore;
import dev.hushmax.compute.internal.share.StoredShare;
import dev.hushmax.compute.internal.share.Vault;
import dev.hushmax.compute.internal.study.LocalStudies;
import dev.hushmax.compute.internal.study.LocalStudy;
import dev.hushmax.kit.ProblemCodes;
import dev.hushmax.kit.Self;
import dev.hushmax.kit.log.AuditLog;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.messages.FrozenList;
import dev.hushmax.messages.ListPage;
import dev.hushmax.messages.Missing;
import dev.hushmax.protocol.Digest;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/**
 * Takes the list in pages, checks it against the terms and the shares held, and freezes it once.
 */
@Service
class Freezer {
  private final LocalStudies studies;
  private final JdbcTemplate jdbc;
  private final ShareStore shares;
  private final FrozenEntries entries;
  private final Vault vault;
  private final Self self;
  private final AuditLog audit;

  Freezer(
      LocalStudies studies,
      JdbcTemplate jdbc,
      ShareStore shares,
      FrozenEntries entries,
      Vault vault,
      Self self,
      AuditLog audit) {
    this.studies = studies;
    this.jdbc = jdbc;
    this.shares = shares;
    this.entries = entries;
    this.vault = vault;
    this.self = self;
    this.audit = audit;
  }

  /**
   * Adds a page to the draft, unless some entries must be delivered first. A frozen list is left
   * alone, but the lead still asks for the submissions whose remainders it cannot authenticate.
   */
  @Transactional
  public Missing draft(Digest terms, ListPage page) {
    LocalStudy study = studies.lock(terms);
    boolean open = study.state() == LocalStudy.State.OPEN;
    Function<Digest, ShareStore.Held> held = shares.held(study, page.entries());
    List<Digest> missing =
        page.entries().stream()
            .filter(
                entry ->
                    switch (held.apply(entry)) {
                      case NOT -> open;
                      case UNAUTHENTICATED -> open || self.isLead();
                      case AUTHENTICATED -> false;
                    })
            .toList();
    if (!open || !missing.isEmpty()) {
      return new Missing(missing);
    }
    if (page.offset() + page.entries().size() > study.sharesHeld()) {
      throw Refusal.conflict(
          ProblemCodes.OUT_OF_ORDER,
          "The list is longer than the number of submissions held, so it repeats one.");
    }
    jdbc.update(
        """
        insert into list_entry (study_id, position, digest, contributor, part, version, tag)
        select share.study_id, ? + wanted.n - 1, share.digest, share.contributor, share.part, share.version, share.tag
        from unnest(?) with ordinality wanted (digest, n) cross join lateral
          (select * from share where study_id = ? and digest = wanted.digest limit 1) share
        on conflict (study_id, position) do update
        set (digest, contributor, part, version, tag) =
          (excluded.digest, excluded.contributor, excluded.part, excluded.version, excluded.tag)
        """,
        page.offset(),
        page.entries().stream().map(Digest::bytes).toArray(byte[][]::new),
        study.id());
    return new Missing(List.of());
  }

  @Transactional
  public void freeze(Digest terms, FrozenList list, String actor) {
    LocalStudy study = studies.lock(terms);
    if (study.state() != LocalStudy.State.OPEN) {
      if (!study.frozen().equals(list)) {
        throw Refusal.conflict("frozen", "The study is already frozen here, on another list.");
      }
      return;
    }
    Fields.within("size", list.size(), 1, study.terms().capacity());
    jdbc.update(
        "delete from list_entry where study_id = ? and position >= ?", study.id(), list.size());
    Boolean caseTellsParts =
        jdbc.queryForObject(
            "select case_tells_parts from study where id = ?", Boolean.class, study.id());
    ListCheck check = new ListCheck(study.terms(), Boolean.TRUE.equals(caseTellsParts));
    entries.forEach(
        study,
        row -> {
          StoredShare entry = row.share();
          authenticate(entry, row.tag());
          check.add(entry.digest(), entry.contributor(), entry.part());
        });
    check.requireIs(list);
    study.requireEnoughContributors(check.contributors());
    study.freeze(list);
    audit.add(
        actor,
        "study frozen",
        "%s: %d submissions of %d contributors, list %s"
            .formatted(study.id(), list.size(), check.contributors(), list.hash()));
  }

  private void authenticate(StoredShare entry, byte @Nullable [] tag) {
    if (tag == null) {
      throw Refusal.conflict(
          ProblemCodes.OUT_OF_ORDER,
          "The list was sent before this server's upgrade, and must be sent again.");
    }
    vault.verify(tag, entry.place());
  }
}
