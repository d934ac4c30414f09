package dev.hushmax.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.hushmax.api.check.CodePattern;
import dev.hushmax.api.check.Fields;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thing that can win: a diagnosis, a drug, a variant, or a set of such codes. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Item(
    @Schema(example = "E11", requiredMode = Schema.RequiredMode.REQUIRED) String code,
    @Schema(example = "Type 2 diabetes mellitus", requiredMode = Schema.RequiredMode.NOT_REQUIRED)
        String label,
    @Schema(
            description =
                "The codes, prefixes (E11*) and ranges (I00..I99) that it stands for, in place of its own code")
        @Nullable List<String> codes) {
  /** An item that stands for its own code. */
  public Item(String code, @Nullable String label) {
    this(code, label, null);
  }

  public Item(String code, @Nullable String label, @Nullable List<String> codes) {
    this.code = Fields.line("code", code, Limits.MAX_CODE_LENGTH);
    this.label = Fields.text("label", label == null ? "" : label, Limits.MAX_LABEL_LENGTH);
    this.codes = CodePattern.check("codes", codes);
  }
}
