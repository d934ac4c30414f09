package dev.hushmax.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Someone who can sign in at the coordinator. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Account(
    String name,
    Role role,
    boolean revoked,
    Instant createdAt,
    @Schema(description = "What the OIDC issuer calls its owner, if not by this name")
        @Nullable String subject) {}
