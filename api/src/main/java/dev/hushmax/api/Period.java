package dev.hushmax.api;

import dev.hushmax.api.check.Fields;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.LocalDate;

/** The days whose records count, both ends included. */
public record Period(
    @Schema(example = "2025-01-01") LocalDate from, @Schema(example = "2025-12-31") LocalDate to) {
  public Period {
    Fields.within("period.from's year", Fields.required("period.from", from).getYear(), 1, 9999);
    Fields.within("period.to's year", Fields.required("period.to", to).getYear(), 1, 9999);
    if (to.isBefore(from)) {
      throw InputException.ofField("period", "ends before it starts; swap from and to.");
    }
  }
}
