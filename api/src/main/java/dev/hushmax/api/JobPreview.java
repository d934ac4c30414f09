package dev.hushmax.api;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a job would ask and cost, and how wrong it could be. It follows from public facts alone. */
public record JobPreview(
    @Schema(description = "The question, as one sentence") String question,
    @Schema(description = "How many lists the answer has") int lists,
    @Schema(description = "How many items take part in each list") int items,
    @Schema(description = "With the defaults filled in") JobRequest parameters,
    Job.Privacy privacy,
    Accuracy accuracy,
    @Schema(
            description =
                "What a sitesPerPerson of 1 would give, if the study states none and has several submissions")
        @Nullable Accuracy accuracyWithOneSite,
    @Schema(description = "What else the analyst must know, in sentences") List<String> notes) {}
