package dev.hushmax.compute.internal.step;

import dev.hushmax.api.check.Fields;
import dev.hushmax.compute.internal.ledger.Ledger;
import dev.hushmax.compute.internal.study.LocalStudy;
import dev.hushmax.kit.ProblemCodes;
import dev.hushmax.kit.run.Parties;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.messages.QuestionSpec;
import dev.hushmax.messages.RunSpec;
import dev.hushmax.protocol.Answer;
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

  Answer answer(RunSpec spec) {
    QuestionSpec job = Fields.required("question", spec.question());
    Run run = parties.run(spec);
    LocalStudy study = permits.matching(spec);
    return parties
        .party(spec)
        .answer(permits.checkpoints(study, run), ledger.paidQuestion(study, job, run.digest()));
  }

  /** The places in the frozen list that failed the range check. */
  public List<Integer> failures(LocalStudy study) {
    RunSpec spec = RunSpec.rangeCheck(study.termsDigest(), study.terms(), study.frozen());
    StoredCheckpoints checkpoints = permits.checkpoints(study, parties.run(spec));
    if (checkpoints.summary(Step.verdict()) == null) {
      throw Refusal.conflict(ProblemCodes.OUT_OF_ORDER, "The range check has no verdict here yet.");
    }
    return parties.party(spec).failures(checkpoints).stream().boxed().toList();
  }
}
