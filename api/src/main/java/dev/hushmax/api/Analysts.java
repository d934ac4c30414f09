package dev.hushmax.api;

import dev.hushmax.api.internal.Fields;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;

/** The accounts that may close a study and spend its budget. */
public record Analysts(@Schema(example = "[\"admin\"]") List<String> analysts) {
  public Analysts {
    analysts = Fields.accounts("analysts", analysts);
    if (analysts.isEmpty()) {
      throw InputException.ofField("analysts", "must name at least one account.");
    }
  }
}
