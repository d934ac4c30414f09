package dev.hushmax.compute.internal.study;

import dev.hushmax.api.Page;
import dev.hushmax.kit.ProblemCodes;
import dev.hushmax.kit.Self;
import dev.hushmax.kit.log.AuditLog;
import dev.hushmax.kit.sql.Pipelines;
import dev.hushmax.kit.sql.RowStore;
import dev.hushmax.kit.web.Paging;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.messages.HeldStudy;
import dev.hushmax.messages.HeldTerms;
import dev.hushmax.messages.Reservations;
import dev.hushmax.messages.StudiesOnHold;
import dev.hushmax.messages.StudySpec;
import dev.hushmax.protocol.Digest;
import java.sql.Timestamp;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Takes studies on under the operator's policy, finds them by their terms, and erases them. */
@Service
public class LocalStudies {
  /** A study, and whether its database has gone back in time without that being noticed yet. */
  private record Found(LocalStudy study, boolean rewound) {}

  private static final String SELECT = "select " + LocalStudy.COLUMNS + " from study where ";

  /** One statement reads both, so no request slips in between a failover and its being noticed. */
  private static final String SELECT_WITH_MARK =
      DatabaseMark.select(LocalStudy.COLUMNS) + " from study where terms_digest = ?";

  private static final String LOCKING = " for no key update";

  private final RowStore<LocalStudy> table;
  private final JdbcClient jdbc;
  private final Policy policy;
  private final DatabaseMark mark;
  private final FailedChecks failures;
  private final Self self;
  private final AuditLog audit;
  private final Clock clock;

  LocalStudies(
      JdbcClient jdbc,
      Pipelines pipelines,
      Policy policy,
      DatabaseMark mark,
      FailedChecks failures,
      Self self,
      AuditLog audit,
      Clock clock) {
    policy.requireFor(self.committee());
    this.table = new RowStore<>(pipelines, "study", LocalStudy::id, LocalStudy::columns);
    this.jdbc = jdbc;
    this.policy = policy;
    this.mark = mark;
    this.failures = failures;
    this.self = self;
    this.audit = audit;
    this.clock = clock;
  }

  /** Does nothing for a study that is already known; with {@code dryRun}, only checks. */
  @Transactional
  public void register(StudySpec spec, boolean dryRun, @Nullable Instant createdAt) {
    // One at a time, so that the count of studies is exact.
    mark.takeTurn();
    Digest digest = spec.terms().digest(self.consortiumId(), spec.id());
    Optional<LocalStudy> known = find("id = ?", spec.id());
    if (known.isPresent()) {
      if (!known.get().termsDigest().equals(digest)) {
        throw Refusal.conflict(
            "terms-changed", "Study " + spec.id() + " exists here with other terms.");
      }
      return;
    }
    spec.terms().security().require(self.committee());
    policy.check(
        spec.terms(),
        jdbc.sql("select count(*) from study where state <> 'ERASED'").query(Long.class).single());
    if (!dryRun) {
      LocalStudy study = new LocalStudy(spec, digest, clock.instant());
      if (policy.approval() == Policy.Approval.MANUAL) {
        study.consent().await();
      }
      study.setHeld(mark.holdsNewcomer(createdAt));
      table.insert(study);
      audit.add(
          self.consortium().coordinator().name(),
          "study registered",
          "%s, terms %s, budget %s%s"
              .formatted(
                  spec.id(), digest, spec.terms().epsilonBudget(), study.isHeld() ? ", held" : ""));
    }
  }

  /** A study whose shares may be used just now: not erased or held, and with consent. */
  public LocalStudy usable(Digest terms) {
    return usable(SELECT_WITH_MARK, terms);
  }

  /** As {@link #usable}, and no other transaction changes the study until this one ends. */
  @Transactional(propagation = Propagation.MANDATORY)
  public LocalStudy lock(Digest terms) {
    return table.keep(usable(SELECT_WITH_MARK + LOCKING, terms));
  }

  /** A study in any state. */
  public LocalStudy known(Digest terms) {
    return find("terms_digest = ?", terms.hex()).orElseThrow(LocalStudies::unknown);
  }

  /** As {@link #known}, and locked. It is for deleting, which needs nobody's consent. */
  @Transactional(propagation = Propagation.MANDATORY)
  public LocalStudy lockInAnyState(Digest terms) {
    return table.keep(
        find("terms_digest = ?" + LOCKING, terms.hex()).orElseThrow(LocalStudies::unknown));
  }

  private Optional<LocalStudy> find(String condition, Object key) {
    return jdbc.sql(SELECT + condition)
        .param(key)
        .query((row, n) -> new LocalStudy(row))
        .optional();
  }

  /** Cheaper than {@link #known}. */
  public UUID idOf(Digest terms) {
    return jdbc.sql("select id from study where terms_digest = ?")
        .param(terms.hex())
        .query((row, n) -> row.getObject(1, UUID.class))
        .optional()
        .orElseThrow(LocalStudies::unknown);
  }

  Digest digestOf(UUID id) {
    return jdbc.sql("select terms_digest from study where id = ?")
        .param(id)
        .query((row, n) -> Digest.fromHex(row.getString(1)))
        .optional()
        .orElseThrow(
            () ->
                Refusal.notFound(
                    ProblemCodes.UNKNOWN_STUDY,
                    "This server holds no study "
                        + id
                        + ". List those it does with: hushmax server studies"));
  }

  HeldTerms show(UUID id) {
    LocalStudy study = known(digestOf(id));
    study.requireIntact(self.consortiumId());
    return new HeldTerms(view(id), study.terms());
  }

  private HeldStudy view(UUID id) {
    return find("id = ?", id)
        .orElseThrow()
        .view(
            jdbc.sql("select count(*) from charge where study_id = ?")
                .param(id)
                .query(Long.class)
                .single(),
            failures.of(id));
  }

  private List<HeldStudy> newest(String filter, long offset, int limit) {
    return jdbc
        .sql(
            "select id from study where "
                + filter
                + " order by created_at desc, id offset ? limit ?")
        .params(offset, limit)
        .query((row, n) -> row.getObject(1, UUID.class))
        .list()
        .stream()
        .map(this::view)
        .toList();
  }

  public List<HeldStudy> onHold() {
    return newest("held", 0, StudiesOnHold.MAX_STUDIES);
  }

  private LocalStudy usable(String query, Digest terms) {
    Found found =
        jdbc.sql(query)
            .param(terms.hex())
            .query((row, n) -> new Found(new LocalStudy(row), mark.showsLoss(row)))
            .optional()
            .orElseThrow(LocalStudies::unknown);
    LocalStudy study = found.study();
    if (study.isErasedAt(clock.instant()) && !study.consent().value().isFinal()) {
      throw Refusal.conflict(ProblemCodes.ERASED, "The study's shares have been erased here.");
    }
    study.consent().require(self.member().name());
    failures.requireNone(study);
    if (study.isHeld() || found.rewound()) {
      throw new Refusal(
          HttpStatus.SERVICE_UNAVAILABLE, "held", Reservations.heldBy(self.member().name()));
    }
    study.requireIntact(self.consortiumId());
    return study;
  }

  private static Refusal unknown() {
    return Refusal.notFound(
        ProblemCodes.UNKNOWN_STUDY,
        "This server has no record of the study. If it once had, its database was lost: restore it from a backup.");
  }

  /** Books storage for a locked study, or refuses under the policy. */
  @Transactional(propagation = Propagation.MANDATORY)
  public void reserve(LocalStudy study, long bytes) {
    policy.checkStorage(
        () -> bytes + jdbc.sql("select sum(stored_bytes) from study").query(Long.class).single());
    study.bytesAdded(bytes);
  }

  /**
   * Deletes everything derived from counts. The frozen list, the ledger and who was counted stay.
   */
  @Transactional
  public void erase(Digest terms, String actor) {
    LocalStudy study = lockInAnyState(terms);
    if (study.state() == LocalStudy.State.ERASED) {
      return;
    }
    study.erase();
    for (String table : List.of("share", "remainder", "block_sum", "checkpoint", "withdrawal")) {
      jdbc.sql("delete from " + table + " where study_id = ?").param(study.id()).update();
    }
    jdbc.sql("delete from contribution where study_id = ? and state <> 'COUNTED'")
        .param(study.id())
        .update();
    audit.add(actor, "study erased", study.id().toString());
  }

  List<Digest> pastRetention() {
    return jdbc.sql("select terms_digest from study where state <> 'ERASED' and retain_until <= ?")
        .param(Timestamp.from(clock.instant()))
        .query((row, n) -> Digest.fromHex(row.getString(1)))
        .list();
  }

  Page<HeldStudy> list(Paging paging) {
    return paging.page(
        newest("true", paging.offset(), paging.limit()),
        jdbc.sql("select count(*) from study").query(Long.class).single());
  }
}
