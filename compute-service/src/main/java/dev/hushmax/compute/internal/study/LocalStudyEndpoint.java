package dev.hushmax.compute.internal.study;

import dev.hushmax.api.Member;
import dev.hushmax.kit.web.Callers;
import dev.hushmax.kit.web.PeerGuard;
import dev.hushmax.messages.Reservations;
import dev.hushmax.messages.StudySpec;
import dev.hushmax.protocol.Digest;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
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
@RequestMapping("/internal/v1/studies")
@Callers(Callers.Who.COORDINATOR)
@Tag(name = "Studies")
class LocalStudyEndpoint {
  private final LocalStudies studies;
  private final Decisions decisions;

  LocalStudyEndpoint(LocalStudies studies, Decisions decisions) {
    this.studies = studies;
    this.decisions = decisions;
  }

  @PostMapping
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(summary = "Register a study, if this server's policy allows it")
  void registerStudy(
      @RequestBody StudySpec study,
      @RequestParam(defaultValue = "false") boolean dryRun,
      @RequestParam(required = false) @Nullable Instant createdAt) {
    studies.register(study, dryRun, createdAt);
  }

  @GetMapping("/reservations")
  @Operation(summary = "List the studies that this server's operator holds back, refused or erased")
  Reservations listReservations() {
    return decisions.reservations();
  }

  @PostMapping("/{terms}/erase")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(summary = "Erase a study's shares, sums and checkpoints")
  void eraseStudy(@PathVariable Digest terms, @RequestAttribute(PeerGuard.CALLER) Member caller) {
    studies.erase(terms, caller.name());
  }
}
