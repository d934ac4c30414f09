package dev.hushmax.api;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.ALWAYS;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.hushmax.api.check.CodePattern;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.check.GroupNames;
import dev.hushmax.protocol.GroupPersons;
import dev.hushmax.protocol.Noise;
import dev.hushmax.protocol.Order;
import io.swagger.v3.oas.annotations.media.Schema;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** A new job. A null parameter takes its default; {@link #builder} reads best. */
@Value.Builder
@JsonInclude(JsonInclude.Include.NON_NULL)
public record JobRequest(
    @Schema(
            description = "The job's whole charge, 0.0001 to 20",
            requiredMode = Schema.RequiredMode.REQUIRED)
        BigDecimal epsilon,
    @Schema(
            description =
                "How many items to rank in each list, 1 to 100. Default 1. With counts, 0 makes a table: it ranks nothing, and counts every item")
        @Nullable Integer top,
    @Schema(description = "Default JOINT") @Nullable Noise noise,
    @Schema(description = "Low bits to round away; only with top 1. Default 0")
        @Nullable Integer truncateBits,
    @Schema(
            description =
                "The list ends where counts fall to about this. A HIGHEST ranking without minus or truncateBits takes suggestedMinCount by default, and 0 for no floor")
        @JsonInclude(ALWAYS)
        @Nullable Integer minCount,
    @Schema(description = "Only these items: codes, prefixes (E11*) or ranges (I00..I99)")
        @Nullable List<String> among,
    @Schema(description = "Not these items") @Nullable List<String> except,
    @Schema(description = "Only these groups: values for an attribute, or for period")
        @Nullable Map<String, List<String>> within,
    @Schema(description = "A list for each value of these attributes, or of period")
        @Nullable List<String> by,
    @Schema(description = "Subtract the groups that within gives with these values instead")
        @Nullable Map<String, List<String>> minus,
    @Schema(description = "Default HIGHEST") @Nullable Order order,
    @Schema(description = "Also report each listed item's count, with noise. Default false")
        @Nullable Boolean counts,
    @Schema(description = "The part of epsilon that pays for counts. Default: a quarter")
        @Nullable BigDecimal countEpsilon,
    @Schema(
            description =
                "Whether the counts include the groups' persons. Default WITH, but WITHOUT for a table of several periods in a study with maxItemsPerPerson")
        @Nullable GroupPersons persons) {

  /** Gives each parameter one spelling, so that equal requests are equal. */
  public JobRequest {
    if (among != null && among.isEmpty()) {
      throw InputException.ofField("among", "is empty. Name some items, or leave it out for all.");
    }
    among = CodePattern.check("among", among);
    except = CodePattern.check("except", except);
    within = GroupNames.choices("within", within);
    by = by == null || by.isEmpty() ? null : Fields.list("by", by);
    minus = GroupNames.choices("minus", minus);
    order = order == Order.HIGHEST ? null : order;
    counts = Boolean.TRUE.equals(counts) ? counts : null;
  }

  /** The single most common item, at this cost in privacy. */
  public static JobRequest of(BigDecimal epsilon) {
    return builder(epsilon).build();
  }

  public static Builder builder(BigDecimal epsilon) {
    return new Builder().epsilon(epsilon);
  }

  /** A builder that starts from this request. */
  public Builder toBuilder() {
    return new Builder().from(this);
  }

  /** Has a method for each parameter, under its name. */
  public static final class Builder extends JobRequestBuilder {}
}
