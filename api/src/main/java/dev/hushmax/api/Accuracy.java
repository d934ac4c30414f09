package dev.hushmax.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** How wrong a result may be. It follows from public parameters alone. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Accuracy(
    @Schema(description = "How far a reported item's count may lie below the best one left")
        long errorBound,
    @Schema(description = "The chance that the bound holds", example = "0.95") double confidence,
    @Schema(description = "A minCount that keeps items with no cases off the list")
        long suggestedMinCount,
    @Schema(description = "How far each reported count may lie from the true one, either way")
        @Nullable Long countErrorBound) {}
