package dev.hushmax.compute.internal.study;

@RestController
@RequestMapping("/internal/v1/studies")
@Callers(Callers.Who.COORDINATOR)
@Tag(name = "Studies")
class StudyEndpoint {
  private final LocalStudies studies;

  StudyEndpoint(LocalStudies studies) {
    this.studies = studies;
  }

  @PostMapping
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(summary = "Register a study, if this server's policy allows it")
  void registerStudy(@RequestBody StudySpec study, @RequestParam(defaultValue = "false") boolean dryRun) {
    studies.register(study, dryRun);
  }

  @PostMapping("/{terms}/erase")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(summary = "Erase a study's shares, sums and checkpoints")
  void eraseStudy(@PathVariable Digest terms, @RequestAttribute(PeerGuard.CALLER) Member caller) {
    studies.erase(terms, caller.name());
  }
}
