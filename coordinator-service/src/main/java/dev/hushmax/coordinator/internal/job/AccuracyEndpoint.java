package dev.hushmax.coordinator.internal.job;

import static java.util.Objects.requireNonNullElse;

import dev.hushmax.api.Accuracy;
import dev.hushmax.api.InputException;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Limits;
import dev.hushmax.api.Role;
import dev.hushmax.api.internal.Fields;
import dev.hushmax.coordinator.internal.account.Caller;
import dev.hushmax.coordinator.internal.account.Roles;
import dev.hushmax.coordinator.internal.study.Studies;
import dev.hushmax.kit.internal.Self;
import dev.hushmax.protocol.Calibration;
import dev.hushmax.protocol.JobParameters;
import dev.hushmax.protocol.Neighbours;
import dev.hushmax.protocol.Noise;
import dev.hushmax.protocol.Population;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.math.BigDecimal;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Jobs")
class AccuracyEndpoint {
  private static final double CONFIDENCE = 0.95;

  private final Studies studies;
  private final Self self;

  AccuracyEndpoint(Studies studies, Self self) {
    this.studies = studies;
    this.self = self;
  }

  /**
   * An item with no cases beats {@code minCount} only by erring by that much, so one more than the
   * bound keeps it off the list with the bound's own confidence.
   */
  static Accuracy accuracy(Population population, JobParameters parameters) {
    // Without submissions, the bound is not cut down to the largest possible count.
    Population unsized =
        new Population(
            population.committee(),
            population.items(),
            1,
            0,
            population.neighbours(),
            population.sitesPerPerson());
    long bound = Calibration.of(population, parameters).errorBound();
    return accuracy(
        bound,
        Math.min(Calibration.of(unsized, parameters).errorBound() + 1, Limits.MAX_TOTAL_COUNT));
  }

  static Accuracy accuracy(long errorBound, long suggestedMinCount) {
    return new Accuracy(errorBound, CONFIDENCE, suggestedMinCount);
  }

  @GetMapping("/api/v1/accuracy")
  @Roles({Role.ADMIN, Role.ANALYST, Role.CONTRIBUTOR})
  @Operation(
      summary = "Preview how wrong a job's answer may be",
      description =
          "Give `study`, or `itemCount` with any `neighbours` and `sitesPerPerson`. It reads no data and spends nothing.")
  Accuracy previewAccuracy(
      @RequestParam BigDecimal epsilon,
      @RequestParam(required = false) @Nullable UUID study,
      @RequestParam(required = false) @Nullable Integer itemCount,
      @RequestParam(required = false) @Nullable Integer top,
      @RequestParam(required = false) @Nullable Noise noise,
      @RequestParam(required = false) @Nullable Integer truncateBits,
      @RequestParam(required = false) @Nullable Integer minCount,
      @RequestParam(required = false) @Nullable Neighbours neighbours,
      @RequestParam(required = false) @Nullable Integer sitesPerPerson,
      @RequestAttribute(Caller.KEY) Caller caller) {
    JobParameters parameters =
        new JobRequest(epsilon, top, noise, truncateBits, minCount).parameters();
    Population population;
    if (study == null && itemCount != null) {
      population =
          new Population(
              self.committee(),
              Fields.within("itemCount", itemCount, 2, Limits.MAX_ITEMS),
              1,
              0,
              requireNonNullElse(neighbours, Neighbours.REPLACE),
              requireNonNullElse(sitesPerPerson, 1));
    } else if (study != null && itemCount == null && neighbours == null && sitesPerPerson == null) {
      population = studies.find(studies.visibleTo(caller, study).id()).population(self.committee());
    } else {
      throw InputException.ofField(
          "study",
          "or itemCount is required, not both; a study brings its own neighbours and sitesPerPerson.");
    }
    return accuracy(population, parameters);
  }
}
