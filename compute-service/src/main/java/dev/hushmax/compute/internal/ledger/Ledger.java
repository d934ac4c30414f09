package dev.hushmax.compute.internal.ledger;

import dev.hushmax.api.check.Decimals;
import dev.hushmax.api.check.Fields;
import dev.hushmax.compute.internal.study.LocalStudies;
import dev.hushmax.compute.internal.study.LocalStudy;
import dev.hushmax.kit.ProblemCodes;
import dev.hushmax.kit.log.AuditLog;
import dev.hushmax.kit.run.Parties;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.messages.Admission;
import dev.hushmax.messages.Charges;
import dev.hushmax.messages.QuestionSpec;
import dev.hushmax.messages.RunSpec;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.Question;
import dev.hushmax.protocol.QuestionParameters;
import dev.hushmax.protocol.QuestionShape;
import dev.hushmax.wording.ChargeWords;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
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

  /** A ranking keeps a few bits for each score, and for a top N the shares of its whole tree. */
  private static final int TREE_BYTES = 12;

  private final ChargeRepository charges;
  private final LocalStudies studies;
  private final TransactionTemplate transaction;
  private final Parties parties;
  private final LedgerMerge merge;
  private final AuditLog audit;
  private final Clock clock;

  Ledger(
      ChargeRepository charges,
      LocalStudies studies,
      TransactionTemplate transaction,
      Parties parties,
      LedgerMerge merge,
      AuditLog audit,
      Clock clock) {
    this.charges = charges;
    this.studies = studies;
    this.transaction = transaction;
    this.parties = parties;
    this.merge = merge;
    this.audit = audit;
    this.clock = clock;
  }

  /** The sizes that fix the noise are derived from the question and this server's own terms. */
  void admit(Admission admission, String actor) {
    QuestionSpec job = Fields.required("run.question", admission.run().question());
    LocalStudy study = summed(admission.run());
    Question question = checked(study, job, admission.question());
    long bytes = admission.question().length + checkpointBytes(question.shape(), job.parameters());
    String words = ChargeWords.of(study.terms(), question, job.parameters());
    charge(
        study,
        job,
        parties.run(admission.run()).digest(),
        bytes,
        admission.question(),
        words,
        actor);
  }

  private LocalStudy summed(RunSpec spec) {
    LocalStudy study = studies.usable(spec.terms());
    study.requireReached(LocalStudy.State.SUMMED);
    study.requireMatches(spec);
    return study;
  }

  private static Question checked(LocalStudy study, QuestionSpec job, byte[] bytes) {
    Question question = Question.fromBytes(study.terms().cells(), bytes);
    if (!question.shape().equals(job.shape())) {
      throw Refusal.conflict(
          "run-mismatch",
          "The run's lists, items, slices or digest are not those of its question.");
    }
    return question;
  }

  private static long checkpointBytes(QuestionShape shape, QuestionParameters job) {
    if (job.top() == 0) {
      return (long) Integer.BYTES * job.countsOf(shape).size();
    }
    int scores = shape.lists() * shape.items();
    return scores / Byte.SIZE + (job.top() > 1 ? (long) TREE_BYTES * scores : 0);
  }

  private void charge(
      LocalStudy seen,
      QuestionSpec job,
      Digest run,
      long bytes,
      byte[] question,
      String words,
      String actor) {
    merge.learn(seen, run);
    transaction.executeWithoutResult(
        status -> {
          LocalStudy study = studies.lock(seen.termsDigest());
          Optional<Charge> known = chargeOf(study, job, run);
          Charge charge =
              known.orElseGet(
                  () ->
                      new Charge(
                          study,
                          new Charges.Entry(job.id(), run, job.epsilon(), false),
                          clock.instant()));
          if (!charge.isAdmitted()) {
            studies.reserve(study, bytes);
            charge.admit(study, job.epsilon());
            charges.save(charge, question);
            audit.add(actor, "job charged", charge.describe() + ": " + words);
          }
        });
    LOG.info("Admitted at epsilon {}", Decimals.plain(job.epsilon()).toPlainString());
  }

  /** The question that was paid for. Refuses unless the charge for this very run is on disk. */
  public Question paidQuestion(LocalStudy study, QuestionSpec job, Digest run) {
    Optional<byte[]> paid = charges.question(study.id(), run);
    if (paid.isEmpty()) {
      // For its refusal, which says more.
      chargeOf(study, job, run);
      throw Refusal.conflict(
          ProblemCodes.OUT_OF_ORDER, "Job " + job.id() + " has not been admitted here.");
    }
    return checked(study, job, paid.get());
  }

  /**
   * A job has one result, so one that is known as another run is refused, even if a peer has told
   * of this run too. A run that is admitted here stays so, whatever a peer tells later.
   */
  private Optional<Charge> chargeOf(LocalStudy study, QuestionSpec job, Digest run) {
    List<Charge> runs = charges.ofJob(study.id(), job.id());
    Optional<Charge> same = runs.stream().filter(charge -> charge.run().equals(run)).findFirst();
    boolean others = runs.stream().anyMatch(charge -> !charge.run().equals(run));
    if (others && same.filter(Charge::isAdmitted).isEmpty()) {
      throw Refusal.conflict(
          "run-mismatch", "Job " + job.id() + " was charged with other parameters.");
    }
    return same;
  }
}
