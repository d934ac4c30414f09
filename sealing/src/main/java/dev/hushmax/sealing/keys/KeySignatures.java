package dev.hushmax.sealing.keys;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Member;
import dev.hushmax.api.ServerKey;
import dev.hushmax.api.identity.IdentityKeys;
import dev.hushmax.protocol.Digest;
import java.time.Instant;
import java.util.Base64;

/** Binds an HPKE key to its server's identity, so that the coordinator cannot swap it. */
public final class KeySignatures {
  public static final int ID_BYTES = 8;

  private KeySignatures() {}

  static ServerKey sign(Identity identity, String server, byte[] publicKey, Instant expires) {
    Digest digest = digest(server, publicKey, expires);
    Base64.Encoder base64 = Base64.getEncoder();
    return new ServerKey(
        server,
        id(digest),
        base64.encodeToString(publicKey),
        expires,
        base64.encodeToString(identity.sign(digest)));
  }

  /** Refuses a key that {@code owner} did not sign, or that has expired. */
  public static void verify(ServerKey key, Member owner, Instant now) {
    if (!isSignedBy(key, owner)) {
      throw new InputException(
          "The key offered for %s is not signed by that server's pinned identity. Send nothing, and tell its operator."
              .formatted(owner.name()));
    }
    if (!now.isBefore(key.expires())) {
      throw new InputException(
          "The key of %s expired at %s. Fetch the study again, or ask its operator to renew it."
              .formatted(owner.name(), key.expires()));
    }
  }

  private static boolean isSignedBy(ServerKey key, Member owner) {
    try {
      Base64.Decoder base64 = Base64.getDecoder();
      Digest digest = digest(owner.name(), base64.decode(key.publicKey()), key.expires());

      return key.server().equals(owner.name())
          && key.id().equals(id(digest))
          && IdentityKeys.verifies(
              owner.identity(), digest.bytes(), base64.decode(key.signature()));
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  private static Digest digest(String server, byte[] publicKey, Instant expires) {
    return Digest.builder("hushmax hpke key v1")
        .add(server)
        .add(publicKey)
        .add(expires.getEpochSecond())
        .build();
  }

  private static String id(Digest digest) {
    return digest.hex().substring(0, 2 * ID_BYTES);
  }
}
