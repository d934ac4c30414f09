package dev.hushmax.protocol.secret;

import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.internal.random.KeyTree;
import java.security.SecureRandom;

/**
 * The secret from which one server derives all its randomness. Whoever holds it can recompute that
 * server's masks and noise for every run, past ones included.
 */
public final class MasterSecret {
  private final byte[] bytes;
  private final KeyTree keys;

  private MasterSecret(byte[] bytes) {
    this.bytes = bytes;
    this.keys = KeyTree.extract(bytes);
  }

  /** A fresh secret. */
  public static MasterSecret random(SecureRandom random) {
    return new MasterSecret(Bytes32.random(random));
  }

  /** The secret with these 32 bytes. */
  public static MasterSecret of(byte[] bytes) {
    return new MasterSecret(Bytes32.copyOf(bytes, "A master secret"));
  }

  /** A copy of the secret bytes. */
  public byte[] bytes() {
    return bytes.clone();
  }

  /** A public commitment to the secret. */
  public Digest hash() {
    return Digest.builder("hushmax master secret v1").add(bytes).build();
  }

  /** A 32-byte key for use outside the protocol, independent of every stream inside it. */
  public byte[] derive(String purpose) {
    return keys.expand(Digest.builder("hushmax derived key v1").add(purpose).build().bytes());
  }

  @Override
  public String toString() {
    return "MasterSecret[hidden]";
  }
}
