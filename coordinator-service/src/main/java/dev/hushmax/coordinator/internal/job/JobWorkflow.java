package dev.hushmax.coordinator.internal.job;

import dev.hushmax.api.Terms;
import dev.hushmax.api.evidence.ServerSignature;
import dev.hushmax.api.evidence.SignedStatement;
import dev.hushmax.api.evidence.Statement;
import dev.hushmax.api.question.ResolvedJob;
import dev.hushmax.coordinator.internal.peer.ComputeServers;
import dev.hushmax.coordinator.internal.peer.ProtocolStages;
import dev.hushmax.coordinator.internal.study.Charter;
import dev.hushmax.coordinator.internal.study.StoredStudy;
import dev.hushmax.coordinator.internal.study.StudyService;
import dev.hushmax.coordinator.internal.work.RunId;
import dev.hushmax.coordinator.internal.work.Stage;
import dev.hushmax.coordinator.internal.work.Timeline;
import dev.hushmax.coordinator.internal.work.Workflow;
import dev.hushmax.kit.ProblemCodes;
import dev.hushmax.kit.peer.PeerException;
import dev.hushmax.messages.QuestionSpec;
import dev.hushmax.messages.RunSpec;
import dev.hushmax.protocol.Answer;
import dev.hushmax.protocol.CountBlock;
import dev.hushmax.protocol.CountLayout;
import dev.hushmax.protocol.Question;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.stereotype.Component;

/** A job: charge it at every compute server, compute, and publish. */
@Component
class JobWorkflow implements Workflow {
  private static final int COLLECTED_AT_ONCE = 2;

  /** Admitting, one step of the protocol, and publishing. */
  private static final int BRIEF_STEPS = 3;

  /** A brief job shows no progress and cannot be stopped halfway, so it must be a small one. */
  private static final int BRIEF_SCORES = 4096;

  private final JobService jobs;
  private final StudyService studies;
  private final ComputeServers servers;
  private final ProtocolStages computing;
  private final TableBlocks blocks;
  private final Statements statements;
  private final Timeline timeline;

  JobWorkflow(
      JobService jobs,
      StudyService studies,
      ComputeServers servers,
      ProtocolStages computing,
      TableBlocks blocks,
      Statements statements,
      Timeline timeline) {
    this.statements = statements;
    this.jobs = jobs;
    this.studies = studies;
    this.servers = servers;
    this.computing = computing;
    this.blocks = blocks;
    this.timeline = timeline;
  }

  @Override
  public RunId.Kind kind() {
    return RunId.Kind.JOB;
  }

  @Override
  public List<Stage> stages(UUID id) {
    StoredJob job = jobs.find(id);
    StoredStudy study = studies.find(job.studyId());
    Charter charter = study.charter();
    Terms terms = charter.terms();

    ResolvedJob resolved = job.resolved(terms);
    Question question = resolved.question();
    QuestionSpec asked =
        new QuestionSpec(
            id, study.exclusions(), resolved.parameters(job.floor()), question.shape());
    RunSpec run = RunSpec.of(charter.termsDigest(), terms, study.frozen().orElseThrow(), asked);

    List<Stage> stages = new ArrayList<>();
    stages.add(Stage.single("admit", () -> admit(id, run, question)));
    stages.addAll(computing.of(run));
    CountLayout counts = resolved.counts();
    if (counts.omitted() > 0) {
      stages.add(
          new Stage(
              "collect",
              "collect",
              counts.blocks(),
              COLLECTED_AT_ONCE,
              Stage.Counted.NOT,
              (block, again) -> collect(id, run, block)));
    }
    stages.add(Stage.single("publish", () -> publish(id, run)));
    boolean brief =
        stages.stream().mapToInt(Stage::steps).sum() == BRIEF_STEPS
            && question.shape().lists() * question.shape().items() <= BRIEF_SCORES;
    return brief ? stages.stream().map(Stage::asBrief).toList() : stages;
  }

  private Stage.Done admit(UUID id, RunSpec run, Question question) {
    servers.tell(server -> servers.admit(server, run, question));
    return Stage.Done.then(
        () -> timeline.add(id, "Charged in every compute server's own ledger; computing"));
  }

  /** A table that its answer has no room for comes block by block. */
  private Stage.Done collect(UUID id, RunSpec run, int index) {
    CountBlock block = servers.agree("the result", server -> servers.counts(server, run, index));
    return Stage.Done.then(() -> blocks.store(id, index, block));
  }

  /**
   * An answer that is paid for is published even if it cannot be signed, since readers can tell.
   */
  private Stage.Done publish(UUID id, RunSpec run) {
    List<SignedStatement> signed =
        servers.ask(server -> servers.statement(server, run)).stream()
            .flatMap(Optional::stream)
            .toList();
    boolean allSign = signed.size() == servers.all().size();
    if (allSign && signed.stream().map(SignedStatement::statement).distinct().count() == 1) {
      Statement statement = signed.get(0).statement();
      List<ServerSignature> signatures =
          signed.stream().flatMap(one -> one.signatures().stream()).toList();
      return Stage.Done.then(
          () -> {
            statements.store(id, new SignedStatement(statement, signatures));
            jobs.succeed(id, statement.answer());
          });
    }
    Answer answer = servers.agree("the result", server -> servers.answer(server, run));
    return Stage.Done.then(
        () -> {
          timeline.add(
              id,
              "The answer has no signatures: "
                  + (allSign
                      ? "the compute servers differ on its contributors or its error"
                      : "a compute server runs an older release"));
          jobs.succeed(id, answer);
        });
  }

  /** The envelopes are gone by now, so nothing here could rebuild a server's sums. */
  @Override
  public boolean outlasts(PeerException fault) {
    return Workflow.super.outlasts(fault) && !fault.is(ProblemCodes.DATABASE_LOST);
  }

  @Override
  public void fail(UUID id, String reason) {
    jobs.fail(id, reason);
  }
}
