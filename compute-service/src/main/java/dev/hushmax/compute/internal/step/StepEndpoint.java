package dev.hushmax.compute.internal.step;

import dev.hushmax.api.internal.peer.Indexes;
import dev.hushmax.api.internal.peer.RunSpec;
import dev.hushmax.api.internal.peer.StepCost;
import dev.hushmax.api.internal.peer.StepRequest;
import dev.hushmax.kit.internal.LogContext;
import dev.hushmax.kit.internal.Self;
import dev.hushmax.kit.internal.web.Callers;
import dev.hushmax.kit.internal.web.Refusal;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/internal/v1")
@Callers(Callers.Who.COORDINATOR)
@Tag(name = "Steps")
class StepEndpoint {
  private final StepWork work;
  private final Self self;

  StepEndpoint(StepWork work, Self self) {
    this.work = work;
    this.self = self;
  }

  @PostMapping("/steps")
  @Operation(summary = "Have the lead run one step of a job or a range check with its followers")
  StepCost runStep(@RequestBody StepRequest request) {
    if (!self.isLead()) {
      throw Refusal.forbidden("Only the lead starts a step.");
    }
    return LogContext.within(request.run(), () -> work.lead(request));
  }

  @PostMapping("/winners")
  @Operation(summary = "Read a job's winners, once all its ranks are finished")
  Indexes readWinners(@RequestBody RunSpec run) {
    return LogContext.within(run, () -> work.winners(run));
  }
}
