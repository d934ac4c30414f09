package dev.hushmax.api;

import static java.util.Objects.requireNonNullElse;

import dev.hushmax.api.internal.Fields;
import dev.hushmax.protocol.Epsilon;
import dev.hushmax.protocol.JobParameters;
import dev.hushmax.protocol.Noise;
import io.swagger.v3.oas.annotations.media.Schema;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A new job. A null parameter takes its default. */
public record JobRequest(
    @Schema(description = "0.0001 to 20", requiredMode = Schema.RequiredMode.REQUIRED)
        BigDecimal epsilon,
    @Schema(description = "How many items to rank, 1 to 100. Default 1") @Nullable Integer top,
    @Schema(description = "Default JOINT") @Nullable Noise noise,
    @Schema(description = "Low bits to round away; only with top 1. Default 0")
        @Nullable Integer truncateBits,
    @Schema(description = "The list ends where counts fall to about this")
        @Nullable Integer minCount) {

  /** The single most common item, at this cost in privacy. */
  public static JobRequest of(BigDecimal epsilon) {
    return new JobRequest(epsilon, null, null, null, null);
  }

  /** The parameters with their defaults filled in, checked. */
  public JobParameters parameters() {
    return new JobParameters(
        Epsilon.of(Fields.required("epsilon", epsilon)),
        requireNonNullElse(top, 1),
        requireNonNullElse(noise, Noise.JOINT),
        requireNonNullElse(truncateBits, 0),
        minCount);
  }
}
