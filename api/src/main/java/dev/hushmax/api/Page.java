package dev.hushmax.api;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Part of a list. */
public record Page<T>(
    List<T> items,
    long total,
    @Schema(description = "The offset of the next page, or null on the last")
        @Nullable Long next) {}
