package dev.hushmax.api.internal.peer;

import dev.hushmax.api.ServerKey;
import dev.hushmax.protocol.Digest;
import org.jspecify.annotations.Nullable;

/**
 * What a server tells the other members about itself.
 *
 * @param fault why it cannot work just now, or null
 * @param key a compute server's current HPKE key
 */
public record ServerStatus(
    String name,
    String version,
    int protocolVersion,
    Digest consortiumId,
    @Nullable String fault,
    @Nullable ServerKey key) {}
