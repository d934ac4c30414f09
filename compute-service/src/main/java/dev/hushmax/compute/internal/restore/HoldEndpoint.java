package dev.hushmax.compute.internal.restore;

import dev.hushmax.api.InputException;
import dev.hushmax.compute.internal.ledger.LedgerMerge;
import dev.hushmax.compute.internal.study.DatabaseMark;
import dev.hushmax.compute.internal.study.Decisions;
import dev.hushmax.compute.internal.study.LocalStudies;
import dev.hushmax.kit.peer.PeerException;
import dev.hushmax.kit.web.Callers;
import dev.hushmax.messages.HeldStudy;
import dev.hushmax.messages.Resumption;
import dev.hushmax.messages.StudiesOnHold;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Each answer lists the studies that are held once the request is done. */
@RestController
@RequestMapping("/internal/v1/records/holds")
@Callers(Callers.Who.OPERATOR)
@Tag(name = "Operator")
class HoldEndpoint {
  private final DatabaseMark mark;
  private final LocalStudies studies;
  private final Decisions decisions;
  private final LedgerMerge ledgers;

  HoldEndpoint(DatabaseMark mark, LocalStudies studies, Decisions decisions, LedgerMerge ledgers) {
    this.mark = mark;
    this.studies = studies;
    this.decisions = decisions;
    this.ledgers = ledgers;
  }

  @GetMapping
  @Operation(summary = "List the studies on hold, with what any compute server has charged to them")
  StudiesOnHold listHolds() {
    mark.notice();
    return onHold(learnSpending(studies.onHold()));
  }

  @PostMapping
  @Operation(summary = "Hold every study, after a restore that this server cannot notice")
  StudiesOnHold holdStudies(@RequestParam boolean all) {
    if (!all) {
      throw InputException.ofField("all", "must be true. To stop one study, suspend it.");
    }
    mark.holdAll(Decisions.OPERATOR);
    return onHold(null);
  }

  @PostMapping("/resumption")
  @Operation(summary = "Lift the holds that were listed, and leave every suspension")
  StudiesOnHold liftHolds(@RequestBody Resumption resumption) {
    decisions.lift(resumption);
    return onHold(null);
  }

  private StudiesOnHold onHold(@Nullable String silent) {
    return new StudiesOnHold(mark.heldAt().orElse(null), studies.onHold(), silent);
  }

  /** A restored ledger is behind. Returns the name of a peer that could not say by how much. */
  private @Nullable String learnSpending(List<HeldStudy> held) {
    for (HeldStudy study : held) {
      try {
        ledgers.learn(studies.known(study.termsDigest()), null);
      } catch (PeerException e) {
        // A peer that refuses for good has no ledger of this study.
        if (e.canHeal()) {
          return e.server();
        }
      }
    }
    return null;
  }
}
