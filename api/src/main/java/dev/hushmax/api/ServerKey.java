package dev.hushmax.api;

import dev.hushmax.api.check.Fields;
import java.time.Instant;

/**
 * A compute server's HPKE public key, signed by its identity.
 *
 * @param id the first 8 bytes of the signed digest, in hex
 * @param publicKey the X25519 key, in base64
 * @param signature ECDSA P-256 with SHA-256 over the signed digest, DER in base64
 */
public record ServerKey(
    String server, String id, String publicKey, Instant expires, String signature) {
  public ServerKey {
    Fields.account("server", server);
    Fields.required("id", id);
    Fields.required("publicKey", publicKey);
    Fields.required("expires", expires);
    Fields.required("signature", signature);
  }
}
