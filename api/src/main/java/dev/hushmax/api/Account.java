package dev.hushmax.api;

import dev.hushmax.api.json.Added;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Someone who can sign in at the coordinator. */
public record Account(
    String name,
    Role role,
    boolean revoked,
    Instant createdAt,
    @Added @Schema(description = "What the OIDC issuer calls its owner, if not by this name")
        @Nullable String subject) {
  public Account(String name, Role role, boolean revoked, Instant createdAt) {
    this(name, role, revoked, createdAt, null);
  }
}
