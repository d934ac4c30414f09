package dev.hushmax.support.internal;

import dev.hushmax.api.Member;
import dev.hushmax.kit.LogContext;
import dev.hushmax.kit.Self;
import dev.hushmax.kit.StepMeters;
import dev.hushmax.kit.run.Parties;
import dev.hushmax.kit.web.Callers;
import dev.hushmax.kit.web.PeerGuard;
import dev.hushmax.messages.StepRequest;
import dev.hushmax.protocol.Step;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** Answers a compute server with its own share of a step's noise and correlations. */
@RestController
@Tag(name = "Preprocessing")
class MaterialEndpoint {
  private static final Logger LOG = LoggerFactory.getLogger(MaterialEndpoint.class);

  private final Self self;
  private final Parties parties;
  private final MeterRegistry meters;

  MaterialEndpoint(Self self, Parties parties, MeterRegistry meters) {
    this.self = self;
    this.parties = parties;
    this.meters = meters;
  }

  @PostMapping(path = "/internal/v1/material", produces = MediaType.APPLICATION_OCTET_STREAM_VALUE)
  @Callers(Callers.Who.COMPUTE_SERVERS)
  @Operation(summary = "Derive the caller's share of one step's noise and correlations")
  byte[] deriveMaterial(
      @RequestBody StepRequest request, @RequestAttribute(PeerGuard.CALLER) Member caller) {
    return LogContext.within(
        request.run(),
        () -> {
          Timer.Sample started = Timer.start(meters);
          Step step = request.step();
          byte[] material = parties.party(request.run()).materialFor(self.numberOf(caller), step);
          StepMeters.record(meters, step.kind().name(), started, material.length);
          LOG.atLevel(LogContext.levelOf(step)).log("Dealt {} to {}", step, caller.name());
          return material;
        });
  }
}
