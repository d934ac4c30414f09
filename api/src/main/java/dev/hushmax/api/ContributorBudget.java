package dev.hushmax.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The epsilon that one account has put at stake across studies, on the coordinator's word. It is
 * the sum of the budgets of all studies that hold, or ever counted, a submission of that account.
 * An erased or failed study counts for what it spent, and an {@code ADD_REMOVE} budget counts
 * twice.
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ContributorBudget(
    BigDecimal total,
    @Schema(description = "How many studies make up the total") int studies,
    @Schema(description = "The total with the study that was asked about, if one was")
        @Nullable BigDecimal totalWithStudy,
    @Schema(description = "The lowest limit that a compute server sets on the total, if any does")
        @Nullable BigDecimal limit,
    @Schema(description = "The server that sets that limit") @Nullable String limitedBy) {}
