package dev.hushmax.api;

import dev.hushmax.api.check.Fields;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What an OIDC issuer calls an account's owner, where that is not the account's name. */
public record AccountSubject(
    @Schema(
            example = "auth0|5f7c8ec7c33c6c004bbafe82",
            description = "The value of the token's name claim. Null removes the link")
        @Nullable String subject) {
  /** OpenID Connect's own limit. */
  private static final int MAX_LENGTH = 255;

  public AccountSubject {
    if (subject != null) {
      Fields.line("subject", subject, MAX_LENGTH);
    }
  }
}
