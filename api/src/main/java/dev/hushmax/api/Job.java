package dev.hushmax.api;

import io.swagger.v3.oas.annotations.media.Schema;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One private selection on a study. */
public record Job(
    UUID id,
    UUID studyId,
    Status status,
    @Schema(description = "Why the job failed") @Nullable String reason,
    @Schema(description = "The servers that the job cannot reach") List<String> waitingFor,
    Progress progress,
    @Nullable Result result,
    JobRequest parameters,
    Privacy privacy,
    Accuracy accuracy,
    Cost cost,
    List<Event> timeline,
    String createdBy,
    Instant createdAt) {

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

  /** The items in order of noisy count. With {@code minCount} the list may be short or empty. */
  public record Result(List<RankedItem> items) {}

  /** A reported item; {@code index} is its place in the study's list, from 0. */
  public record RankedItem(int rank, int index, String code, String label) {}

  /** What the job spends, and the rate of its geometric noise. */
  public record Privacy(BigDecimal epsilon, double delta, BigDecimal lambda) {}

  /** All protocol payload between servers, the rounds on the longest path, and the time taken. */
  public record Cost(long bytes, int rounds, long millis) {}

  /** A line of the timeline. */
  public record Event(Instant at, String event) {}
}
