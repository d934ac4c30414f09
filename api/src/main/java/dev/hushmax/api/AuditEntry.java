package dev.hushmax.api;

import java.time.Instant;

/** Something that was done or refused. */
public record AuditEntry(long id, Instant at, String actor, String action, String detail) {}
