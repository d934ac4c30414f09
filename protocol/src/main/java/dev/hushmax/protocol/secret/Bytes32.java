package dev.hushmax.protocol.secret;

import java.security.SecureRandom;

/** The 32 bytes inside a digest, a seed or a secret. */
final class Bytes32 {
  private static final int LENGTH = 32;

  private Bytes32() {}

  static byte[] copyOf(byte[] bytes, String what) {
    if (bytes.length != LENGTH) {
      throw new IllegalArgumentException(what + " has 32 bytes, not " + bytes.length + ".");
    }
    return bytes.clone();
  }

  static byte[] random(SecureRandom random) {
    byte[] bytes = new byte[LENGTH];
    random.nextBytes(bytes);
    return bytes;
  }
}
