package dev.hushmax.protocol.internal.random;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** HKDF-SHA256 (RFC 5869) with one block of output, which JDK 17 lacks but for its HMAC. */
public final class KeyTree {
  /** The length of every key. */
  public static final int KEY_BYTES = 32;

  private static final String HMAC = "HmacSHA256";
  private static final byte[] SALT = "hushmax hkdf v1".getBytes(StandardCharsets.US_ASCII);

  private final byte[] pseudorandomKey;

  private KeyTree(byte[] pseudorandomKey) {
    this.pseudorandomKey = pseudorandomKey;
  }

  /** HKDF-Extract with the project's salt. */
  public static KeyTree extract(byte[] secret) {
    return extract(SALT, secret);
  }

  static KeyTree extract(byte[] salt, byte[] secret) {
    return new KeyTree(hmac(salt).doFinal(secret));
  }

  /** HKDF-Expand to 32 bytes. */
  public byte[] expand(byte[] info) {
    Mac mac = hmac(pseudorandomKey);
    mac.update(info);
    return mac.doFinal(new byte[] {1});
  }

  private static Mac hmac(byte[] key) {
    try {
      Mac mac = Mac.getInstance(HMAC);
      mac.init(new SecretKeySpec(key, HMAC));
      return mac;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This JDK lacks HMAC-SHA256.", e);
    }
  }
}
