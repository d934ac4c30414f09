package dev.hushmax.coordinator.internal.closing;

import dev.hushmax.api.Member;
import dev.hushmax.api.Terms;
import dev.hushmax.coordinator.internal.peer.ComputeServers;
import dev.hushmax.coordinator.internal.peer.ProtocolStages;
import dev.hushmax.coordinator.internal.study.Charter;
import dev.hushmax.coordinator.internal.study.Registrar;
import dev.hushmax.coordinator.internal.study.StoredStudy;
import dev.hushmax.coordinator.internal.study.StudyEvent;
import dev.hushmax.coordinator.internal.study.StudyService;
import dev.hushmax.coordinator.internal.submission.Courier;
import dev.hushmax.coordinator.internal.submission.Reconciler;
import dev.hushmax.coordinator.internal.work.RunId;
import dev.hushmax.coordinator.internal.work.Runs;
import dev.hushmax.coordinator.internal.work.Stage;
import dev.hushmax.coordinator.internal.work.Workflow;
import dev.hushmax.kit.ProblemCodes;
import dev.hushmax.kit.Self;
import dev.hushmax.kit.log.AuditLog;
import dev.hushmax.kit.peer.PeerException;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.messages.Exclusions;
import dev.hushmax.messages.FrozenList;
import dev.hushmax.messages.ListPage;
import dev.hushmax.messages.RunSpec;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.Protocol;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.springframework.stereotype.Component;

/**
 * Closing: drain the queue, list, freeze, check the ranges, leave out failures, add up, confirm. A
 * checked study adds up in the place of the range check, leaves nothing out, and then keeps its
 * sums.
 */
@Component
class ClosingWorkflow implements Workflow {
  private final StudyService studies;
  private final Courier courier;
  private final Reconciler reconciler;
  private final SubmissionList list;
  private final ComputeServers servers;
  private final Registrar registrar;
  private final ProtocolStages computing;
  private final Runs runs;
  private final AuditLog audit;
  private final Self self;

  ClosingWorkflow(
      StudyService studies,
      Courier courier,
      Reconciler reconciler,
      SubmissionList list,
      ComputeServers servers,
      Registrar registrar,
      ProtocolStages computing,
      Runs runs,
      AuditLog audit,
      Self self) {
    this.studies = studies;
    this.courier = courier;
    this.reconciler = reconciler;
    this.list = list;
    this.servers = servers;
    this.registrar = registrar;
    this.computing = computing;
    this.runs = runs;
    this.audit = audit;
    this.self = self;
  }

  @Override
  public RunId.Kind kind() {
    return RunId.Kind.CLOSING;
  }

  @Override
  public List<Stage> stages(UUID id) {
    StoredStudy study = studies.find(id);
    Charter charter = study.charter();
    Stage drain = Stage.single("drain", () -> drain(charter));
    if (study.frozen().isEmpty()) {
      return List.of(drain);
    }
    FrozenList frozen = study.frozen().orElseThrow();
    Terms terms = charter.terms();
    List<Stage> stages = new ArrayList<>();
    stages.add(drain);
    stages.add(Stage.single("freeze", () -> onAll(server -> freeze(server, charter, frozen))));
    if (terms.isChecked() || terms.rangeCheck()) {
      stages.addAll(computing.of(RunSpec.closing(charter.termsDigest(), terms, frozen)));
    }
    stages.add(Stage.single("exclude", () -> exclude(charter)));
    stages.add(Stage.single("quorum", () -> requireContributors(charter)));
    stages.add(
        Stage.blocks(
            "sum",
            Protocol.blocks(terms.cellCount()),
            self.committee(),
            (block, again) -> onAll(server -> servers.sum(server, charter.termsDigest(), block))));
    stages.add(Stage.single("confirm", () -> confirm(charter)));
    return stages;
  }

  private Stage.Done onAll(Consumer<Member> call) {
    servers.tell(call);
    return Stage.Done.NOTHING;
  }

  private Stage.Done drain(Charter charter) {
    reconciler.reconcile(charter);
    courier.drain(charter);
    return Stage.Done.then(
        () -> {
          StoredStudy study = studies.lock(charter.id());
          if (study.frozen().isEmpty()) {
            int size = list.make(charter.id());
            requireContributors(charter);
            study.freeze(list.name(charter.id(), size));
          }
        });
  }

  private Stage.Done requireContributors(Charter charter) {
    int contributors = list.contributors(charter.id());
    if (contributors < charter.terms().minContributors()) {
      throw Refusal.conflict(
          ProblemCodes.TOO_FEW,
          "Submissions from %d contributor(s) count, but minContributors is %d."
              .formatted(contributors, charter.terms().minContributors()));
    }
    return Stage.Done.NOTHING;
  }

  private void freeze(Member server, Charter charter, FrozenList frozen) {
    registrar.register(server, charter);
    for (int offset = 0; offset < frozen.size(); offset += ListPage.MAX_ENTRIES) {
      List<SubmissionList.Entry> entries = list.page(charter.id(), offset);
      ListPage page =
          new ListPage(offset, entries.stream().map(SubmissionList.Entry::digest).toList());
      Set<Digest> missing =
          Set.copyOf(servers.sendPage(server, charter.termsDigest(), page).entries());
      if (!missing.isEmpty()) {
        courier.redeliver(
            server,
            charter,
            entries.stream()
                .filter(entry -> missing.contains(entry.digest()))
                .map(SubmissionList.Entry::submission)
                .toList());
        servers.sendPage(server, charter.termsDigest(), page);
      }
    }
    servers.freeze(server, charter.termsDigest(), frozen);
  }

  private Stage.Done exclude(Charter charter) {
    List<Integer> failed =
        servers
            .agree("the range check", server -> servers.exclusions(server, charter.termsDigest()))
            .indexes();
    return Stage.Done.then(
        () -> {
          studies.lock(charter.id()).exclude(Exclusions.of(failed));
          list.exclude(charter, failed);
        });
  }

  private Stage.Done confirm(Charter charter) {
    servers.tell(server -> servers.confirm(server, charter.termsDigest()));
    UUID id = charter.id();
    return Stage.Done.then(
        () -> {
          StoredStudy study = studies.lock(id);
          study.closed(list.contributors(id));
          audit.add(self.member().name(), "study closed", id.toString());
          runs.start(new RunId(RunId.Kind.DISCARDING, id), id);
          studies.publish(id, new StudyEvent.Closed(study));
        });
  }

  @Override
  public void fail(UUID id, String reason) {
    studies.fail(id, reason);
  }

  /** Until the study is closed the envelopes are still here, so even a lost database mends. */
  @Override
  public boolean mends(PeerException refusal) {
    return Workflow.super.mends(refusal) || refusal.is(ProblemCodes.UNKNOWN_STUDY);
  }
}
