package dev.hushmax.api;

import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** An error, as RFC 9457 has it. */
public record Problem(
    String type,
    String title,
    int status,
    @Schema(description = "The cause and the way out") String detail,
    @Schema(description = "A stable name for the cause", example = "over-budget") String code,
    @Schema(description = "The field at fault") @Nullable String field,
    @Schema(description = "The server at fault, if it is not the one that answers")
        @Nullable String server) {}
