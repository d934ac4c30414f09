package dev.hushmax.compute.internal.ledger;

import dev.hushmax.api.Member;
import dev.hushmax.kit.LogContext;
import dev.hushmax.kit.web.Callers;
import dev.hushmax.kit.web.PeerGuard;
import dev.hushmax.messages.Admission;
import dev.hushmax.messages.Charges;
import dev.hushmax.protocol.Digest;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/internal/v1")
@Tag(name = "Jobs")
class LedgerEndpoint {
  private final Ledger ledger;
  private final LedgerMerge merge;

  LedgerEndpoint(Ledger ledger, LedgerMerge merge) {
    this.ledger = ledger;
    this.merge = merge;
  }

  @PostMapping("/questions")
  @Callers(Callers.Who.COORDINATOR)
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(
      summary =
          "Check a job's question and charge it to this server's ledger, so that its steps may run")
  void admitQuestion(
      @RequestBody Admission admission, @RequestAttribute(PeerGuard.CALLER) Member caller) {
    LogContext.within(
        admission.run(),
        () -> {
          ledger.admit(admission, caller.name());
          return admission;
        });
  }

  @GetMapping("/studies/{terms}/charges")
  @Callers(Callers.Who.COMPUTE_SERVERS)
  @Operation(
      summary = "List a study's charges, for a peer that may have been restored from a backup")
  Charges listCharges(
      @PathVariable Digest terms,
      @Parameter(description = "The digest of the run being admitted, which is left out")
          @RequestParam(defaultValue = "")
          String exceptRun,
      @Parameter(
              description =
                  "The fingerprint of the caller's other runs; if it is this server's too, none are listed")
          @RequestParam(required = false)
          @Nullable String unlessRuns) {
    return merge.list(terms, exceptRun, unlessRuns);
  }
}
