package dev.hushmax.api;

import dev.hushmax.api.check.Fields;
import io.swagger.v3.oas.annotations.media.Schema;

/** A new account. */
public record AccountRequest(
    @Schema(example = "st-annes", requiredMode = Schema.RequiredMode.REQUIRED) String name,
    @Schema(example = "CONTRIBUTOR", requiredMode = Schema.RequiredMode.REQUIRED) Role role) {
  public AccountRequest {
    Fields.account("name", name);
    Fields.required("role", role);
  }
}
