package dev.hushmax.compute.internal.study;

import dev.hushmax.api.AuditEntry;
import dev.hushmax.api.Page;
import dev.hushmax.kit.log.AuditLog;
import dev.hushmax.kit.web.Callers;
import dev.hushmax.kit.web.Paging;
import dev.hushmax.messages.Decision;
import dev.hushmax.messages.HeldStudy;
import dev.hushmax.messages.HeldTerms;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.UUID;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** What the operator reads and decides with this server's own keys, without the coordinator. */
@RestController
@RequestMapping("/internal/v1/records")
@Callers(Callers.Who.OPERATOR)
@Tag(name = "Operator")
class RecordsEndpoint {
  private final LocalStudies studies;
  private final Decisions decisions;
  private final AuditLog audit;

  RecordsEndpoint(LocalStudies studies, Decisions decisions, AuditLog audit) {
    this.decisions = decisions;
    this.studies = studies;
    this.audit = audit;
  }

  @GetMapping("/studies")
  @Operation(summary = "List the studies that this server holds, with its own ledger")
  Page<HeldStudy> listHeldStudies(
      @RequestParam(defaultValue = "0") long offset,
      @RequestParam(defaultValue = "100") int limit) {
    return studies.list(new Paging(offset, limit));
  }

  @GetMapping("/studies/{id}")
  @Operation(summary = "Show a study that this server holds, with its terms")
  HeldTerms showHeldStudy(@PathVariable UUID id) {
    return studies.show(id);
  }

  @PostMapping("/studies/{id}/decision")
  @Operation(summary = "Approve, refuse, suspend, resume or erase a study on this server")
  HeldTerms decideOnStudy(@PathVariable UUID id, @RequestBody Decision decision) {
    decisions.decide(id, decision);
    return studies.show(id);
  }

  @GetMapping("/audit")
  @Operation(summary = "Read this server's audit log, newest first")
  Page<AuditEntry> readServerAudit(
      @RequestParam(defaultValue = "0") long offset,
      @RequestParam(defaultValue = "100") int limit) {
    return audit.read(new Paging(offset, limit));
  }
}
