package dev.hushmax.api;

import io.swagger.v3.oas.annotations.media.Schema;

/** How wrong a result may be. It follows from public parameters alone. */
public record Accuracy(
    @Schema(description = "How far a reported item's count may lie below the best one left")
        long errorBound,
    @Schema(description = "The chance that the bound holds", example = "0.95") double confidence,
    @Schema(description = "A minCount that keeps items with no cases off the list")
        long suggestedMinCount) {}
