package dev.hushmax.messages;

import com.fasterxml.jackson.annotation.JsonAlias;
import dev.hushmax.api.ServerKey;
import dev.hushmax.protocol.Digest;
import org.jspecify.annotations.Nullable;

/**
 * What a server tells the other members about itself.
 *
 * @param protocolVersion the one that it uses. A server that can speak several names the newest
 *     apart
 * @param fault why it cannot work just now, or null
 * @param key a compute server's current HPKE key
 */
public record ServerStatus(
    String name,
    String version,
    @JsonAlias("newestProtocolVersion") int protocolVersion,
    Digest consortiumId,
    @Nullable String fault,
    @Nullable ServerKey key) {}
