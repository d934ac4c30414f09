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
    @Schema(description = "What else the analyst must know, in sentences") List<String> notes,
    @Schema(
            description =
                "What a table of the same items and groups would give for the same epsilon, in a study with maxItemsPerPerson")
        @Nullable Table table) {

  /** The job as a table. Both bounds hold with 95% confidence. */
  @Schema(name = "TablePreview")
  public record Table(
      @Schema(description = "The request that asks for it") JobRequest parameters,
      @Schema(description = "How far each count may lie from the true one, either way")
          long countErrorBound,
      @Schema(
              description =
                  "The errorBound of the job's ranking, if it is read from the table. 0 if the job ranks nothing")
          long errorBound,
      @Schema(description = "Whether the job ranks, and the table ranks at least as well")
          boolean better) {}
}
