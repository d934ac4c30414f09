package dev.hushmax.api;

import dev.hushmax.api.json.Added;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.Neighbours;
import io.swagger.v3.oas.annotations.media.Schema;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A study as the coordinator shows it. A client trusts none of it until it has recomputed {@code
 * termsDigest} from the terms and the items.
 */
public record Study(
    UUID id,
    Status status,
    @Schema(description = "Why the study failed or was erased") @Nullable String reason,
    String name,
    String description,
    int itemCount,
    @Schema(description = "False if an item's code is its index") boolean itemsListed,
    Digest itemsDigest,
    Match match,
    @Nullable Period period,
    BigDecimal epsilonBudget,
    Neighbours neighbours,
    int maxCount,
    int sitesPerPerson,
    @Nullable List<String> contributors,
    int minContributors,
    int maxParts,
    boolean rangeCheck,
    @Nullable Instant deadline,
    @Nullable Instant retainUntil,
    List<String> analysts,
    Digest consortiumId,
    Digest termsDigest,
    BigDecimal epsilonSpent,
    BigDecimal epsilonRemaining,
    @Schema(description = "Parts held; once the study is closed, those that count") int submissions,
    @Schema(description = "The steps of closing, while it lasts") @Nullable Progress progress,
    @Schema(description = "The servers that the study waits for") List<String> waitingFor,
    Instant createdAt,
    @Added @Nullable List<Attribute> attributes,
    @Added @Nullable Periods periods,
    @Added @Nullable Map<String, List<String>> cohort,
    @Added @Nullable Boolean countPersons,
    @Added
        @Schema(
            description =
                "True from the request to erase until every compute server has confirmed. Whatever its status, the study then takes nothing more")
        @Nullable Boolean erasing,
    @Added @Schema(description = "When the last compute server confirmed the erasure")
        @Nullable Instant erasedAt,
    @Added
        @Schema(description = "The operators who keep the study waiting; absent if there are none")
        @Nullable List<Hold> holds) {

  /** A study that counts everyone, in one group. */
  public Study(
      UUID id,
      Status status,
      @Nullable String reason,
      String name,
      String description,
      int itemCount,
      boolean itemsListed,
      Digest itemsDigest,
      Match match,
      @Nullable Period period,
      BigDecimal epsilonBudget,
      Neighbours neighbours,
      int maxCount,
      int sitesPerPerson,
      @Nullable List<String> contributors,
      int minContributors,
      int maxParts,
      boolean rangeCheck,
      @Nullable Instant deadline,
      @Nullable Instant retainUntil,
      List<String> analysts,
      Digest consortiumId,
      Digest termsDigest,
      BigDecimal epsilonSpent,
      BigDecimal epsilonRemaining,
      int submissions,
      @Nullable Progress progress,
      List<String> waitingFor,
      Instant createdAt) {
    this(
        id,
        status,
        reason,
        name,
        description,
        itemCount,
        itemsListed,
        itemsDigest,
        match,
        period,
        epsilonBudget,
        neighbours,
        maxCount,
        sitesPerPerson,
        contributors,
        minContributors,
        maxParts,
        rangeCheck,
        deadline,
        retainUntil,
        analysts,
        consortiumId,
        termsDigest,
        epsilonSpent,
        epsilonRemaining,
        submissions,
        progress,
        waitingFor,
        createdAt,
        null,
        null,
        null,
        null,
        null,
        null,
        null);
  }

  /**
   * {@code OPEN}, {@code CLOSING}, then {@code CLOSED} or {@code FAILED}; at last {@code ERASED}.
   */
  @Schema(name = "StudyStatus")
  public enum Status {
    OPEN,
    CLOSING,
    CLOSED,
    FAILED,
    ERASED
  }

  public Terms terms() {
    // Not by reflection, which the hospital's page lacks.
    return new Terms(
        name,
        description,
        itemCount,
        itemsDigest,
        match,
        period,
        epsilonBudget,
        neighbours,
        maxCount,
        sitesPerPerson,
        contributors,
        minContributors,
        maxParts,
        rangeCheck,
        deadline,
        retainUntil,
        attributes,
        periods,
        cohort,
        countPersons);
  }
}
