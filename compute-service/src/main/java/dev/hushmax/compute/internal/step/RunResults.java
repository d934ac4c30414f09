package dev.hushmax.compute.internal.step;

import dev.hushmax.api.check.Fields;
import dev.hushmax.compute.internal.ledger.Ledger;
import dev.hushmax.compute.internal.study.LocalStudy;
import dev.hushmax.kit.ProblemCodes;
import dev.hushmax.kit.run.Parties;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.messages.Indexes;
import dev.hushmax.messages.QuestionSpec;
import dev.hushmax.messages.RunSpec;
import dev.hushmax.messages.Task;
import dev.hushmax.protocol.Answer;
import dev.hushmax.protocol.Protocol;
import dev.hushmax.protocol.Run;
import dev.hushmax.protocol.Step;
import java.util.List;
import org.springframework.stereotype.Service;

/** What finished runs have opened, read from this server's own checkpoints. */
@Service
public class RunResults {
  private final Permits permits;
  private final Ledger ledger;
  private final Parties parties;

  RunResults(Permits permits, Ledger ledger, Parties parties) {
    this.permits = permits;
    this.ledger = ledger;
    this.parties = parties;
  }

  Indexes winners(RunSpec spec) {
    Fields.required("job", spec.job());
    return new Indexes(parties.party(spec).winners(permits.of(spec).checkpoints()));
  }

  Answer answer(RunSpec spec) {
    QuestionSpec job = Fields.required("question", spec.question());
    Run run = parties.run(spec);
    LocalStudy study = permits.matching(spec);
    return parties
        .party(spec)
        .answer(permits.checkpoints(study, run), ledger.paidQuestion(study, job, run.digest()));
  }

  /**
   * The places in the frozen list that failed the range check. Every version gives the same
   * verdicts.
   */
  public List<Integer> failures(LocalStudy study) {
    for (int version = Protocol.VERSION; version >= Protocol.OLDEST_VERSION; version--) {
      RunSpec spec =
          RunSpec.of(
              study.termsDigest(), study.terms(), study.frozen(), new Task.RangeCheck(version));
      StoredCheckpoints checkpoints = permits.checkpoints(study, parties.run(spec));
      if (checkpoints.summary(Step.verdict()) != null) {
        return parties.party(spec).failures(checkpoints).stream().boxed().toList();
      }
    }
    throw Refusal.conflict(ProblemCodes.OUT_OF_ORDER, "The range check has no verdict here yet.");
  }
}
