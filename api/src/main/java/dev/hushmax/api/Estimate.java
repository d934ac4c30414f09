package dev.hushmax.api;

import io.swagger.v3.oas.annotations.media.Schema;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A noisy figure, and the interval that holds the true one with 95% confidence. */
public record Estimate(
    @Schema(description = "Null where its noisy divisor is not above 0") @Nullable BigDecimal value,
    BigDecimal low,
    @Schema(description = "Null for a ratio that has no upper bound") @Nullable BigDecimal high) {}
