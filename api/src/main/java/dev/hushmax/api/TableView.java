package dev.hushmax.api;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.ALWAYS;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A page of what a finished table says to a question. */
public record TableView(
    @Schema(description = "The question, as one sentence") String question,
    @Schema(description = "What the intervals cover, and what they do not") String caution,
    @Schema(description = "With the defaults filled in") ViewRequest parameters,
    @Schema(description = "One entry for each list, on every page") List<ViewGroup> groups,
    @Schema(description = "The lists one after another") List<ViewRow> items,
    @Schema(description = "The rows on all pages") long total,
    @Schema(description = "The offset of the next page, or null on the last") @Nullable Long next) {

  /** The persons that one list is about. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record ViewGroup(
      @Schema(description = "The list's value of each name in by")
          @Nullable Map<String, String> group,
      @Schema(description = "Those in the groups of within, if the table counts persons")
          @Nullable Estimate persons,
      @Schema(description = "Those in the groups of minus") @Nullable Estimate minusPersons,
      @Schema(description = "The list's rows on all pages") int rows,
      @Schema(description = "Why a ranked list is short, if it is") @Nullable String ending) {}

  /** An item in one list; {@code index} is its place in the study's list, from 0. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record ViewRow(
      @Schema(description = "Absent with a top of 0") @Nullable Integer rank,
      int index,
      String code,
      String label,
      @Schema(description = "Its list's value of each name in by")
          @Nullable Map<String, String> group,
      @Schema(description = "The measure. Null where its noisy divisor is not above 0")
          @JsonInclude(ALWAYS)
          @Nullable BigDecimal value,
      @Schema(description = "From low to high holds the true value with 95% confidence")
          BigDecimal low,
      @Schema(description = "Null for a ratio that has no upper bound") @JsonInclude(ALWAYS)
          @Nullable BigDecimal high,
      @Schema(description = "The noisy count in the groups of within") long count,
      @Schema(description = "The noisy count in the groups of minus") @Nullable Long minusCount) {}
}
