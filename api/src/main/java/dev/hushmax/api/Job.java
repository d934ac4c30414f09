package dev.hushmax.api;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.ALWAYS;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.hushmax.protocol.Security;
import io.swagger.v3.oas.annotations.media.Schema;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One private question to a study. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Job(
    UUID id,
    UUID studyId,
    Status status,
    @Schema(description = "Why the job failed") @JsonInclude(ALWAYS) @Nullable String reason,
    @Schema(description = "The servers that the job cannot reach") List<String> waitingFor,
    Progress progress,
    @JsonInclude(ALWAYS) @Nullable Result result,
    @Schema(description = "With the defaults filled in") JobRequest parameters,
    @Schema(description = "True if minCount was left to the default")
        @Nullable Boolean minCountSuggested,
    @Schema(description = "Until the study closes, it follows the submissions so far")
        Privacy privacy,
    Accuracy accuracy,
    Cost cost,
    List<Event> timeline,
    String createdBy,
    Instant createdAt,
    @Schema(description = "The question, as one sentence") String question,
    @Schema(description = "What else a reader must know, in sentences") List<String> notes,
    @Schema(description = "True if the job ended before it began, so that it cost nothing")
        @Nullable Boolean refunded,
    @Schema(
            description =
                "The blocks and the steps of ranking that follow them. A small job may show none until it ends")
        @Nullable Steps steps) {

  public Job {
    notes = notes == null ? List.of() : List.copyOf(notes);
  }

  /** A job is {@code WAITING} until its study is closed. */
  @Schema(name = "JobStatus")
  public enum Status {
    WAITING,
    RUNNING,
    SUCCEEDED,
    FAILED,
    CANCELLED;

    public boolean isFinal() {
      return this != WAITING && this != RUNNING;
    }
  }

  /**
   * The lists one after another, each in order of noisy count. With {@code minCount} a list may be
   * short or empty.
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Result(
      List<RankedItem> items,
      @Schema(description = "One entry for each list, in a job that has by or counts persons")
          @Nullable List<ListedGroup> groups,
      @Schema(
              description =
                  "How many persons in the whole study lost an item to its maxItemsPerPerson, with noise. Only in a table of more items than that")
          @Nullable Long personsCapped,
      @Schema(
              description =
                  "How many counts of a large table are left out here. Each list has its first items, 10,000 in all; the export and the view have every count")
          @Nullable Integer countsOmitted) {
    /** A whole answer, with no count of the persons who lost an item. */
    public Result(List<RankedItem> items, @Nullable List<ListedGroup> groups) {
      this(items, groups, null, null);
    }
  }

  /** A reported item; {@code index} is its place in the study's list, from 0. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record RankedItem(
      int rank,
      int index,
      String code,
      String label,
      @Schema(description = "Its list's value of each name in by")
          @Nullable Map<String, String> group,
      @Schema(description = "The sum or difference, with noise. It can be negative")
          @Nullable Long count,
      @Schema(
              description =
                  "The count over its list's persons, in a job that has both and no minus")
          @Nullable Estimate rate) {
    /** An item with no rate. */
    public RankedItem(
        int rank,
        int index,
        String code,
        String label,
        @Nullable Map<String, String> group,
        @Nullable Long count) {
      this(rank, index, code, label, group, count, null);
    }
  }

  /** The persons that one list is about. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record ListedGroup(
      @Schema(description = "The list's value of each name in by")
          @Nullable Map<String, String> group,
      @Schema(description = "How many have any record, with noise") @Nullable Long persons) {}

  /**
   * What the job spends, the rates of the geometric noise on its ranking and its counts, and its
   * study's security.
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Privacy(
      BigDecimal epsilon,
      double delta,
      BigDecimal lambda,
      @Nullable BigDecimal countLambda,
      Security security) {
    public Privacy {
      security = Objects.requireNonNullElse(security, Security.SEMI_HONEST);
    }
  }

  /** All protocol payload between servers, the rounds on the longest path, and the time taken. */
  public record Cost(long bytes, int rounds, long millis) {}

  /** How many of the steps of computing are done. */
  @Schema(name = "JobSteps")
  public record Steps(int done, int total) {}

  /** A line of the timeline. */
  public record Event(Instant at, String event) {}
}
