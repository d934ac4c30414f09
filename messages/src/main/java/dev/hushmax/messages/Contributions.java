package dev.hushmax.messages;

import dev.hushmax.api.check.Fields;
import io.swagger.v3.oas.annotations.media.Schema;
import java.math.BigDecimal;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Part of a compute server's record of who has contributed to what. */
public record Contributions(List<Entry> contributions) {
  /**
   * What one study adds to one contributor's total.
   *
   * @param counted true once the study has closed on a submission of theirs, which is for ever
   * @param spent what the server's ledger adds to the total, once it has erased the study
   */
  @Schema(name = "Contribution")
  public record Entry(
      String contributor,
      UUID study,
      BigDecimal epsilon,
      boolean counted,
      @Nullable BigDecimal spent) {}

  public Contributions {
    contributions = Fields.list("contributions", contributions);
  }
}
