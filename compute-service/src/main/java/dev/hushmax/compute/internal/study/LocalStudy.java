package dev.hushmax.compute.internal.study;

import dev.hushmax.api.FailedCheck;
import dev.hushmax.api.Terms;
import dev.hushmax.api.check.Decimals;
import dev.hushmax.kit.ProblemCodes;
import dev.hushmax.kit.StoredTerms;
import dev.hushmax.kit.sql.Columns;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.messages.Consent;
import dev.hushmax.messages.Decision;
import dev.hushmax.messages.Exclusions;
import dev.hushmax.messages.FrozenList;
import dev.hushmax.messages.HeldStudy;
import dev.hushmax.messages.RunSpec;
import dev.hushmax.messages.StudySpec;
import dev.hushmax.protocol.Digest;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A study in this server's own records. It only ever moves forward, and is never deleted. */
public class LocalStudy {
  /** In the order in which they are passed. */
  public enum State {
    OPEN,
    FROZEN,
    CHECKED,
    SUMMED,
    ERASED
  }

  static final String COLUMNS =
      """
      id, terms_digest, terms, state, frozen_hash, frozen_size, exclusions_hash, exclusions_size,
      contributors_left, epsilon_budget, epsilon_spent, epsilon_admitted, shares_held, stored_bytes,
      retain_until, created_at, held, sealed_keys, consent, consent_reason
      """;

  private final UUID id;
  private final String termsDigest;
  private final String terms;
  private State state;
  private @Nullable String frozenHash;
  private int frozenSize;
  private @Nullable String exclusionsHash;
  private int exclusionsSize;
  private int contributorsLeft;
  private final BigDecimal epsilonBudget;
  private BigDecimal epsilonSpent;
  private BigDecimal epsilonAdmitted;
  private int sharesHeld;
  private long storedBytes;
  private final @Nullable Instant retainUntil;
  private final Instant createdAt;
  private boolean held;
  private byte @Nullable [] sealedKeys;

  private final OperatorConsent consent;

  LocalStudy(StudySpec spec, Digest termsDigest, Instant now) {
    this.id = spec.id();
    this.termsDigest = termsDigest.hex();
    this.terms = StoredTerms.write(spec.terms());
    this.state = State.OPEN;
    this.epsilonBudget = spec.terms().epsilonBudget();
    this.epsilonSpent = BigDecimal.ZERO;
    this.epsilonAdmitted = BigDecimal.ZERO;
    this.retainUntil = spec.terms().retainUntil();
    this.createdAt = now;
    this.consent = new OperatorConsent(Consent.GIVEN, null);
  }

  LocalStudy(ResultSet row) throws SQLException {
    id = row.getObject("id", UUID.class);
    termsDigest = row.getString("terms_digest");
    terms = row.getString("terms");
    state = State.valueOf(row.getString("state"));
    frozenHash = row.getString("frozen_hash");
    frozenSize = row.getInt("frozen_size");
    exclusionsHash = row.getString("exclusions_hash");
    exclusionsSize = row.getInt("exclusions_size");
    contributorsLeft = row.getInt("contributors_left");
    epsilonBudget = row.getBigDecimal("epsilon_budget");
    epsilonSpent = row.getBigDecimal("epsilon_spent");
    epsilonAdmitted = row.getBigDecimal("epsilon_admitted");
    sharesHeld = row.getInt("shares_held");
    storedBytes = row.getLong("stored_bytes");
    retainUntil = Columns.timeOrNull(row, "retain_until");
    createdAt = Columns.time(row, "created_at");
    held = row.getBoolean("held");
    sealedKeys = row.getBytes("sealed_keys");
    consent =
        new OperatorConsent(
            Consent.valueOf(row.getString("consent")), row.getString("consent_reason"));
  }

  Columns columns() {
    return new Columns()
        .with("terms_digest", termsDigest)
        .with("terms", terms)
        .with("state", state)
        .with("frozen_hash", frozenHash)
        .with("frozen_size", frozenSize)
        .with("exclusions_hash", exclusionsHash)
        .with("exclusions_size", exclusionsSize)
        .with("contributors_left", contributorsLeft)
        .with("epsilon_budget", epsilonBudget)
        .with("epsilon_spent", epsilonSpent)
        .with("epsilon_admitted", epsilonAdmitted)
        .with("shares_held", sharesHeld)
        .with("stored_bytes", storedBytes)
        .with("retain_until", retainUntil)
        .with("created_at", createdAt)
        .with("held", held)
        .with("sealed_keys", sealedKeys)
        .with("consent", consent.value())
        .with("consent_reason", consent.reason());
  }

  public UUID id() {
    return id;
  }

  public Digest termsDigest() {
    return Digest.fromHex(termsDigest);
  }

  public Terms terms() {
    return StoredTerms.read(terms);
  }

  public State state() {
    return state;
  }

  public BigDecimal epsilonSpent() {
    return epsilonSpent;
  }

  public int sharesHeld() {
    return sharesHeld;
  }

  /**
   * Refuses a row whose terms are not those that its digest names. A run's digest covers the terms
   * only through theirs, so other terms could give it other inputs.
   */
  void requireIntact(Digest consortiumId) {
    Terms agreed = terms();
    if (!agreed.digest(consortiumId, id).hex().equals(termsDigest)
        || agreed.epsilonBudget().compareTo(epsilonBudget) != 0
        || !Objects.equals(agreed.retainUntil(), retainUntil)) {
      throw Damage.to("The record of study " + id);
    }
  }

  OperatorConsent consent() {
    return consent;
  }

  boolean isHeld() {
    return held;
  }

  void setHeld(boolean value) {
    held = value;
  }

  /** False if things stood so already. An operator who says yes to one study lifts its hold too. */
  boolean decide(Decision decision) {
    if (state != State.ERASED) {
      boolean changed = consent.apply(decision);
      boolean lifted = held && consent.value() == Consent.GIVEN;
      if (lifted) {
        held = false;
      }
      return changed || lifted;
    }
    if (decision.action() == Decision.Action.REFUSE || decision.action() == Decision.Action.ERASE) {
      return false;
    }
    throw Refusal.conflict(
        ProblemCodes.ERASED,
        "The study has been "
            + (consent.value() == Consent.REFUSED ? "refused" : "erased")
            + " here, which cannot be undone. Its analysts can create a new one.");
  }

  boolean isErasedAt(Instant now) {
    return state == State.ERASED || (retainUntil != null && !now.isBefore(retainUntil));
  }

  /** Refuses a request that comes before the study has reached {@code needed}. */
  public void requireReached(State needed) {
    if (state.compareTo(needed) < 0) {
      throw Refusal.conflict(
          ProblemCodes.OUT_OF_ORDER, "The study is " + state + " here, not yet " + needed + ".");
    }
  }

  public FrozenList frozen() {
    requireReached(State.FROZEN);
    return new FrozenList(Digest.fromHex(Objects.requireNonNull(frozenHash)), frozenSize);
  }

  public Exclusions exclusions() {
    requireReached(State.CHECKED);
    return new Exclusions(Digest.fromHex(Objects.requireNonNull(exclusionsHash)), exclusionsSize);
  }

  /** Refuses a description of a run that differs in any way from this server's own records. */
  public void requireMatches(RunSpec run) {
    if ((run.question() != null && !run.question().exclusions().equals(exclusions()))
        || !run.equals(RunSpec.of(termsDigest(), terms(), frozen(), run.question()))) {
      throw Refusal.conflict(
          "run-mismatch",
          "The run's terms, security, frozen list or exclusions differ from this server's records.");
    }
  }

  public void requireEnoughContributors(int contributors) {
    if (contributors < terms().minContributors()) {
      throw Refusal.conflict(
          ProblemCodes.TOO_FEW,
          "Only %d contributors count, but the terms ask for %d."
              .formatted(contributors, terms().minContributors()));
    }
  }

  /** Refuses to add up shares before the range check, or of too few contributors. */
  public void requireSummable() {
    requireReached(State.CHECKED);
    requireEnoughContributors(contributorsLeft);
  }

  public void sharesAdded(int shares) {
    sharesHeld += shares;
  }

  public void sharesDropped(int shares, long bytes) {
    sharesHeld -= shares;
    storedBytes -= bytes;
  }

  void bytesAdded(long bytes) {
    storedBytes += bytes;
  }

  public void freeze(FrozenList list) {
    move(State.OPEN, State.FROZEN);
    frozenHash = list.hash().hex();
    frozenSize = list.size();
  }

  public void exclude(Exclusions exclusions, int contributors) {
    move(State.FROZEN, State.CHECKED);
    exclusionsHash = exclusions.hash().hex();
    exclusionsSize = exclusions.size();
    contributorsLeft = contributors;
  }

  /** A checked study's keys, once the compute servers have agreed on them. */
  public byte @Nullable [] sealedKeys() {
    return sealedKeys;
  }

  public void keepKeys(byte[] sealed) {
    if (sealedKeys != null) {
      throw new IllegalStateException("A study's keys are never replaced");
    }
    sealedKeys = sealed;
  }

  public void summed() {
    move(State.CHECKED, State.SUMMED);
  }

  /** Only the sums are left. */
  public void sharesDiscarded() {
    if (sharesHeld > 0) {
      sharesHeld = 0;
      storedBytes = (long) Integer.BYTES * terms().cellCount();
    }
  }

  void erase() {
    state = State.ERASED;
    held = false;
    sealedKeys = null;
    sharesHeld = 0;
    storedBytes = 0;
  }

  private void move(State from, State to) {
    if (state != from) {
      throw new IllegalStateException("A study cannot go from " + state + " to " + to);
    }
    state = to;
  }

  /** Counts a charge, whether it was made here or learnt from a peer. */
  public void spend(BigDecimal epsilon) {
    epsilonSpent = epsilonSpent.add(epsilon);
  }

  /** Lets a job that has been counted run here, if all that is counted fits the budget. */
  public void admit(BigDecimal epsilon) {
    if (epsilonSpent.compareTo(epsilonBudget) > 0) {
      throw Refusal.conflict(
          "over-budget",
          "With this job the server's own ledger would stand at %s, over the budget of %s."
              .formatted(Decimals.plain(epsilonSpent), Decimals.plain(epsilonBudget)));
    }
    epsilonAdmitted = epsilonAdmitted.add(epsilon);
  }

  HeldStudy view(long jobs, List<FailedCheck> failedChecks) {
    long submissions = frozenHash == null ? sharesHeld : frozenSize - exclusionsSize;
    return new HeldStudy(
        id,
        terms().name(),
        termsDigest(),
        state.name(),
        terms().itemCount(),
        submissions,
        storedBytes,
        Decimals.plain(epsilonBudget),
        Decimals.plain(epsilonSpent),
        jobs,
        retainUntil,
        createdAt,
        consent.value(),
        consent.reason(),
        held,
        failedChecks.isEmpty() ? null : failedChecks);
  }
}
