package dev.hushmax.compute.internal.ledger;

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
    LogContext.within(run, () -> {
      ledger.admit(run, caller.name());
      return run;
    });
  }

  @GetMapping("/studies/{terms}/charges")
  @Callers(Callers.Who.COMPUTE_SERVERS)
  @Operation(summary = "List a study's charges, for a peer that may have been restored from a backup")
  Charges listCharges(@PathVariable Digest terms) {
    return ledger.of(terms);
  }
}
