package dev.hushmax.api;

import dev.hushmax.api.internal.Fields;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** One thing that can win: a diagnosis, a drug or a variant. */
public record Item(
    @Schema(example = "E11", requiredMode = Schema.RequiredMode.REQUIRED) String code,
    @Schema(example = "Type 2 diabetes mellitus", requiredMode = Schema.RequiredMode.NOT_REQUIRED)
        String label) {
  public Item(String code, @Nullable String label) {
    this.code = Fields.line("code", code, Limits.MAX_CODE_LENGTH);
    this.label = Fields.text("label", label == null ? "" : label, Limits.MAX_LABEL_LENGTH);
  }
}
