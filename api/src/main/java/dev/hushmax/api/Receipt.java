package dev.hushmax.api;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.ALWAYS;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.hushmax.protocol.Digest;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What became of the latest envelope for one contributor's part. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Receipt(
    String contributor,
    String part,
    @Schema(description = "The digest of the envelope's header") Digest digest,
    Status status,
    @JsonInclude(ALWAYS) @Nullable String reason,
    @Schema(description = "The compute servers that have checked and stored it")
        List<String> servers,
    Instant receivedAt,
    @Schema(
            description =
                "True if this one was rejected, and an earlier version counts in its place")
        @Nullable Boolean earlierCounts) {
  /** {@code REJECTED} is a compute server's refusal; {@code EXCLUDED} is the range check's. */
  @Schema(name = "ReceiptStatus")
  public enum Status {
    QUEUED,
    ACCEPTED,
    REJECTED,
    EXCLUDED,
    WITHDRAWN
  }
}
