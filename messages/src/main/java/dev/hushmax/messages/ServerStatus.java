package dev.hushmax.messages;

import dev.hushmax.api.ServerKey;
import dev.hushmax.api.json.Added;
import dev.hushmax.protocol.Digest;
import org.jspecify.annotations.Nullable;

/**
 * What a server tells the other members about itself.
 *
 * @param protocolVersion the oldest that it speaks, which is the one that 0.1.0 looks for
 * @param newestProtocolVersion absent if it speaks only one
 * @param fault why it cannot work just now, or null
 * @param key a compute server's current HPKE key
 */
public record ServerStatus(
    String name,
    String version,
    int protocolVersion,
    @Added @Nullable Integer newestProtocolVersion,
    Digest consortiumId,
    @Nullable String fault,
    @Nullable ServerKey key) {
  public int highestVersion() {
    return newestProtocolVersion == null ? protocolVersion : newestProtocolVersion;
  }
}
