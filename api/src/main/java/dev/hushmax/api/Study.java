package dev.hushmax.api;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.ALWAYS;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.hushmax.protocol.Digest;
import io.swagger.v3.oas.annotations.media.Schema;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A study as the coordinator shows it. A client trusts none of it until it has recomputed {@code
 * termsDigest} from the terms and the items.
 *
 * @param terms in JSON, their fields stand beside the study's own
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Study(
    UUID id,
    Status status,
    @Schema(description = "Why the study failed or was erased") @JsonInclude(ALWAYS)
        @Nullable String reason,
    @JsonUnwrapped Terms terms,
    @Schema(description = "False if an item's code is its index") boolean itemsListed,
    List<String> analysts,
    Digest consortiumId,
    Digest termsDigest,
    BigDecimal epsilonSpent,
    BigDecimal epsilonRemaining,
    @Schema(description = "Parts held; once the study is closed, those that count") int submissions,
    @Schema(description = "How many contributors those are from, once the study is closed")
        @Nullable Integer contributorsCounted,
    @Schema(description = "The steps of closing, while it lasts") @JsonInclude(ALWAYS)
        @Nullable Progress progress,
    @Schema(description = "The servers that the study waits for") List<String> waitingFor,
    Instant createdAt,
    @Schema(
            description =
                "True from the request to erase until every compute server has confirmed. Whatever its status, the study then takes nothing more")
        @Nullable Boolean erasing,
    @Schema(description = "When the last compute server confirmed the erasure")
        @Nullable Instant erasedAt,
    @Schema(description = "The operators who keep the study waiting; absent if there are none")
        @Nullable List<Hold> holds) {

  /**
   * {@code OPEN}, {@code CLOSING}, then {@code CLOSED} or {@code FAILED}; at last {@code ERASED }
   *
   * <p>
   *
   * <p>.
   */
  @Schema(name = "StudyStatus")
  public enum Status {
    OPEN,
    CLOSING,
    CLOSED,
    FAILED,
    ERASED
  }

  public String name() {
    return terms.name();
  }
}
