package dev.hushmax.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.hushmax.api.check.Fields;
import dev.hushmax.protocol.Order;
import dev.hushmax.protocol.QuestionParameters;
import io.swagger.v3.oas.annotations.media.Schema;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** A question to a finished table. A null parameter takes its default. */
@Value.Builder
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ViewRequest(
    @Schema(description = "Default COUNT. RATIO needs minus") @Nullable Measure measure,
    @Schema(
            description =
                "How many items to rank in each list, 1 to 100. Default 10. 0 gives every row, in the study's order")
        @Nullable Integer top,
    @Schema(description = "Default HIGHEST") @Nullable Order order,
    @Schema(description = "Only these of the table's items: codes, prefixes or ranges")
        @Nullable List<String> among,
    @Schema(description = "Not these items") @Nullable List<String> except,
    @Schema(description = "Only these groups: values for names in the table's by")
        @Nullable Map<String, List<String>> within,
    @Schema(description = "A list for each value of these names. The table's others are added up")
        @Nullable List<String> by,
    @Schema(description = "Compare with the groups that within gives with these values instead")
        @Nullable Map<String, List<String>> minus) {
  private static final int USUAL_TOP = 10;

  /** Refuses whatever is wrong with the request itself. */
  public ViewRequest {
    JobRequest checked = choice(among, except, within, by, minus);
    among = checked.among();
    except = checked.except();
    within = checked.within();
    by = checked.by();
    minus = checked.minus();
    measure = requireNonNullElse(measure, Measure.COUNT);
    top = Fields.within("top", requireNonNullElse(top, USUAL_TOP), 0, QuestionParameters.MAX_TOP);
    order = order == Order.HIGHEST ? null : order;
    if (top == 0 && order != null) {
      throw InputException.ofField(
          "order", "has no effect with a top of 0, which ranks nothing. Leave out one of the two.");
    }
    if (measure == Measure.RATIO && minus == null) {
      throw InputException.ofField(
          "measure",
          "RATIO needs minus: it divides the rate in the groups of within by that in the groups of minus.");
    }
  }

  public static Builder builder() {
    return new Builder();
  }

  /** The job that would ask the same of the study. Its epsilon means nothing. */
  public JobRequest asJob() {
    return choice(among, except, within, by, minus).toBuilder()
        .top(top)
        .order(order)
        .counts(Integer.valueOf(0).equals(top))
        .build();
  }

  private static JobRequest choice(
      @Nullable List<String> among,
      @Nullable List<String> except,
      @Nullable Map<String, List<String>> within,
      @Nullable List<String> by,
      @Nullable Map<String, List<String>> minus) {
    return JobRequest.builder(BigDecimal.ONE)
        .among(among)
        .except(except)
        .within(within)
        .by(by)
        .minus(minus)
        .build();
  }

  /** Has a method for each parameter, under its name. */
  public static final class Builder extends ViewRequestBuilder {}
}
