package dev.hushmax.api;

import java.time.Instant;

/** Someone who can sign in at the coordinator. */
public record Account(String name, Role role, boolean revoked, Instant createdAt) {}
