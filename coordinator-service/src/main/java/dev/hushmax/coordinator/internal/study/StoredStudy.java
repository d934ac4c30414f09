package dev.hushmax.coordinator.internal.study;

import dev.hushmax.api.Analysts;
import dev.hushmax.api.Hold;
import dev.hushmax.api.Role;
import dev.hushmax.api.Study;
import dev.hushmax.api.Terms;
import dev.hushmax.api.check.Decimals;
import dev.hushmax.api.question.Turnout;
import dev.hushmax.coordinator.internal.account.Caller;
import dev.hushmax.coordinator.internal.work.Runs;
import dev.hushmax.kit.StoredTerms;
import dev.hushmax.kit.sql.Columns;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.messages.Exclusions;
import dev.hushmax.messages.FrozenList;
import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Digest;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** A study. Its row lock guards its own state, its budget, its jobs and their runs. */
public class StoredStudy {
  static final String COLUMNS =
      """
      id, terms, terms_digest, items_listed, status, erasing, reason, analysts, first_analysts,
      epsilon_budget, epsilon_spent, frozen_hash, frozen_size, exclusions_hash, exclusions_size,
      contributors_counted, created_at, erased_at
      """;

  private final UUID id;
  private final String terms;
  private final String termsDigest;
  private final boolean itemsListed;
  private Study.Status status;
  private boolean erasing;
  private @Nullable String reason;
  private String[] analysts;

  /** Null until they are first changed; empty if they were changed and the first are not known. */
  private String @Nullable [] firstAnalysts;

  private final BigDecimal epsilonBudget;
  private BigDecimal epsilonSpent;
  private @Nullable String frozenHash;
  private int frozenSize;
  private @Nullable String exclusionsHash;
  private int exclusionsSize;
  private @Nullable Integer contributorsCounted;

  private final Instant createdAt;
  private @Nullable Instant erasedAt;

  StoredStudy(Charter charter, Analysts analysts, Instant now) {
    Terms agreed = charter.terms();
    this.id = charter.id();
    this.terms = StoredTerms.write(agreed);
    this.termsDigest = charter.termsDigest().hex();
    this.itemsListed = charter.itemsListed();
    this.status = Study.Status.OPEN;
    this.analysts = analysts.analysts().toArray(String[]::new);
    this.epsilonBudget = agreed.epsilonBudget();
    this.epsilonSpent = BigDecimal.ZERO;
    this.createdAt = now;
  }

  StoredStudy(ResultSet row) throws SQLException {
    id = row.getObject("id", UUID.class);
    terms = row.getString("terms");
    termsDigest = row.getString("terms_digest");
    itemsListed = row.getBoolean("items_listed");
    status = Study.Status.valueOf(row.getString("status"));
    erasing = row.getBoolean("erasing");
    reason = row.getString("reason");
    analysts = (String[]) row.getArray("analysts").getArray();
    Array first = row.getArray("first_analysts");
    firstAnalysts = first == null ? null : (String[]) first.getArray();
    epsilonBudget = row.getBigDecimal("epsilon_budget");
    epsilonSpent = row.getBigDecimal("epsilon_spent");
    frozenHash = row.getString("frozen_hash");
    frozenSize = row.getInt("frozen_size");
    exclusionsHash = row.getString("exclusions_hash");
    exclusionsSize = row.getInt("exclusions_size");
    contributorsCounted = row.getObject("contributors_counted", Integer.class);
    createdAt = Columns.time(row, "created_at");
    erasedAt = Columns.timeOrNull(row, "erased_at");
  }

  Columns columns() {
    Terms agreed = StoredTerms.read(terms);
    List<String> contributors = agreed.contributors();
    return new Columns()
        // Copies of three terms, for the queries that find the studies that are due or visible.
        .with("deadline", agreed.deadline())
        .with("retain_until", agreed.retainUntil())
        .with("contributors", contributors == null ? null : contributors.toArray(String[]::new))
        .with("terms", terms)
        .with("terms_digest", termsDigest)
        .with("items_listed", itemsListed)
        .with("status", status)
        .with("erasing", erasing)
        .with("reason", reason)
        .with("analysts", analysts)
        .with("first_analysts", firstAnalysts)
        .with("epsilon_budget", epsilonBudget)
        .with("epsilon_spent", epsilonSpent)
        .with("frozen_hash", frozenHash)
        .with("frozen_size", frozenSize)
        .with("exclusions_hash", exclusionsHash)
        .with("exclusions_size", exclusionsSize)
        .with("contributors_counted", contributorsCounted)
        .with("created_at", createdAt)
        .with("erased_at", erasedAt);
  }

  public UUID id() {
    return id;
  }

  public Charter charter() {
    return new Charter(id, StoredTerms.read(terms), Digest.fromHex(termsDigest), itemsListed);
  }

  public Study.Status status() {
    return status;
  }

  public boolean isErasing() {
    return erasing;
  }

  public boolean hasAnalyst(Caller caller) {
    return caller.role() != Role.CONTRIBUTOR
        && new Analysts(List.of(analysts)).includes(caller.name());
  }

  /** Whether the caller may close or erase the study, and read all its receipts and jobs. */
  public boolean isManagedBy(Caller caller) {
    return caller.role() == Role.ADMIN || hasAnalyst(caller);
  }

  public void requireManagedBy(Caller caller) {
    if (!isManagedBy(caller)) {
      throw notAnAnalyst(caller);
    }
  }

  private static Refusal notAnAnalyst(Caller caller) {
    return Refusal.forbidden(
        caller.name()
            + " is not one of this study's analysts. One of them, or an admin, can add you.");
  }

  /** Not even an admin spends a budget without being named, which the audit log shows. */
  public void requireAnalyst(Caller caller) {
    if (!hasAnalyst(caller)) {
      throw notAnAnalyst(caller);
    }
  }

  /** Whether a repeated creation names the analysts that the first one did. */
  boolean wasCreatedWith(Analysts named) {
    List<String> first = List.of(firstAnalysts == null ? analysts : firstAnalysts);
    return first.isEmpty() || first.equals(named.analysts());
  }

  void setAnalysts(Analysts named) {
    if (firstAnalysts == null) {
      firstAnalysts = analysts;
    }
    analysts = named.analysts().toArray(String[]::new);
  }

  /** Refuses once the study has failed, or its shares are going. */
  public void requireAlive() {
    if (erasing || status == Study.Status.FAILED) {
      throw Refusal.conflict(
          "study-ended",
          "The study is " + (erasing ? Study.Status.ERASED : status) + ". " + reason);
    }
  }

  public void book(BigDecimal epsilon) {
    BigDecimal left = epsilonBudget.subtract(epsilonSpent);
    if (epsilon.compareTo(left) > 0) {
      throw new Refusal(
          HttpStatus.CONFLICT,
          "over-budget",
          "epsilon %s is over the study's budget: %s of %s is left."
              .formatted(
                  Decimals.plain(epsilon),
                  Decimals.plain(left).toPlainString(),
                  Decimals.plain(epsilonBudget)),
          "epsilon");
    }
    epsilonSpent = epsilonSpent.add(epsilon);
  }

  /** Only for a job that no compute server has heard of. */
  public void release(BigDecimal epsilon) {
    epsilonSpent = epsilonSpent.subtract(epsilon);
  }

  public void beginClosing() {
    move(Study.Status.OPEN, Study.Status.CLOSING);
  }

  public Optional<FrozenList> frozen() {
    return Optional.ofNullable(frozenHash)
        .map(hash -> new FrozenList(Digest.fromHex(hash), frozenSize));
  }

  public void freeze(FrozenList list) {
    if (status != Study.Status.CLOSING || frozenHash != null) {
      throw new IllegalStateException("A study has one list, made while it is closing");
    }
    frozenHash = list.hash().hex();
    frozenSize = list.size();
  }

  public void exclude(Exclusions exclusions) {
    exclusionsHash = exclusions.hash().hex();
    exclusionsSize = exclusions.size();
  }

  public Exclusions exclusions() {
    return new Exclusions(Digest.fromHex(Objects.requireNonNull(exclusionsHash)), exclusionsSize);
  }

  /** The submissions are final once the range check has settled which count. */
  Turnout turnout(Committee committee, IntSupplier partsHeld) {
    return new Turnout(
        committee,
        frozenHash == null ? partsHeld.getAsInt() : frozenSize - exclusionsSize,
        exclusionsHash != null);
  }

  public void closed(int contributors) {
    move(Study.Status.CLOSING, Study.Status.CLOSED);
    contributorsCounted = contributors;
  }

  void fail(String why) {
    move(
        status == Study.Status.OPEN ? Study.Status.OPEN : Study.Status.CLOSING,
        Study.Status.FAILED);
    reason = why;
  }

  /** The study takes nothing more, but shows as erased only once every server has said so. */
  public void beginErasing(String why) {
    erasing = true;
    reason = why;
  }

  public void erased(Instant now) {
    if (!erasing) {
      throw new IllegalStateException("Nobody asked to erase the study");
    }
    status = Study.Status.ERASED;
    erasedAt = now;
  }

  private void move(Study.Status from, Study.Status to) {
    if (status != from) {
      throw new IllegalStateException("A study cannot go from " + status + " to " + to);
    }
    status = to;
  }

  Study view(Digest consortiumId, int submissions, Optional<Runs.State> run, List<Hold> reported) {
    List<Hold> holds = erasing || status == Study.Status.FAILED ? List.of() : reported;
    return new Study(
        id,
        status,
        reason,
        charter().terms(),
        itemsListed,
        List.of(analysts),
        consortiumId,
        Digest.fromHex(termsDigest),
        Decimals.plain(epsilonSpent),
        Decimals.plain(epsilonBudget.subtract(epsilonSpent)),
        submissions,
        contributorsCounted,
        run.map(Runs.State::progress).orElse(null),
        Stream.concat(
                run.stream().flatMap(state -> state.waitingFor().stream()),
                holds.stream().map(Hold::server))
            .distinct()
            .toList(),
        createdAt,
        erasing && status != Study.Status.ERASED ? true : null,
        erasedAt,
        holds.isEmpty() ? null : holds);
  }
}
