package dev.hushmax.compute.internal.ledger;

import dev.hushmax.api.Member;
import dev.hushmax.api.internal.peer.Charges;
import dev.hushmax.api.internal.peer.RunSpec;
import dev.hushmax.kit.internal.LogContext;
import dev.hushmax.kit.internal.web.Callers;
import dev.hushmax.kit.internal.web.PeerGuard;
import dev.hushmax.protocol.Digest;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.UUID;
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

  LedgerEndpoint(Ledger ledger) {
    this.ledger = ledger;
  }

  @PostMapping("/admissions")
  @Callers(Callers.Who.COORDINATOR)
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(summary = "Charge a job to this server's ledger, so that its steps may run")
  void admitJob(@RequestBody RunSpec run, @RequestAttribute(PeerGuard.CALLER) Member caller) {
    LogContext.within(
        run,
        () -> {
          ledger.admit(run, caller.name());
          return run;
        });
  }

  @GetMapping("/studies/{terms}/charges")
  @Callers(Callers.Who.COMPUTE_SERVERS)
  @Operation(
      summary = "List a study's charges, for a peer that may have been restored from a backup")
  Charges listCharges(
      @PathVariable Digest terms,
      @Parameter(description = "The job being admitted, which is left out")
          @RequestParam(required = false)
          @Nullable UUID except,
      @Parameter(
              description =
                  "The fingerprint of the caller's other charges; if it is this server's too, none are listed")
          @RequestParam(required = false)
          @Nullable String unless) {
    return ledger.of(terms, except, unless);
  }
}
