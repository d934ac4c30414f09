package dev.hushmax.sealing.keys;

import dev.hushmax.api.InputException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.bouncycastle.crypto.AsymmetricCipherKeyPair;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.hpke.HPKE;

/** RFC 9180 in base mode with X25519, HKDF-SHA256 and AES-128-GCM. */
public final class Hpke {
  public static final int KEY_BYTES = 32;
  public static final int TAG_BYTES = 16;

  private final AsymmetricCipherKeyPair pair;

  private Hpke(AsymmetricCipherKeyPair pair) {
    this.pair = pair;
  }

  static Hpke generate() {
    return new Hpke(suite().generatePrivateKey());
  }

  public static Hpke of(byte[] privateKey, byte[] publicKey) {
    return new Hpke(suite().deserializePrivateKey(privateKey, publicKey));
  }

  // An instance keeps state between calls, so none is shared.
  private static HPKE suite() {
    return new HPKE(
        HPKE.mode_base, HPKE.kem_X25519_SHA256, HPKE.kdf_HKDF_SHA256, HPKE.aead_AES_GCM128);
  }

  /** The encapsulated key, then the ciphertext. */
  public static byte[] seal(byte[] publicKey, byte[] info, byte[] aad, byte[] plaintext) {
    HPKE suite = suite();
    try {
      byte[][] sealed =
          suite.seal(suite.deserializePublicKey(publicKey), info, aad, plaintext, null, null, null);
      return ByteBuffer.allocate(KEY_BYTES + sealed[0].length)
          .put(sealed[1])
          .put(sealed[0])
          .array();
    } catch (InvalidCipherTextException | IllegalStateException | IllegalArgumentException e) {
      throw new InputException("A server's HPKE key is not a usable X25519 key.", e);
    }
  }

  /** The plaintext, or nothing if this was sealed to another key or with another {@code info}. */
  public Optional<byte[]> open(byte[] sealed, byte[] info, byte[] aad) {
    byte[] encapsulated = Arrays.copyOf(sealed, KEY_BYTES);
    byte[] ciphertext = Arrays.copyOfRange(sealed, KEY_BYTES, sealed.length);
    try {
      return Optional.of(suite().open(encapsulated, pair, info, aad, ciphertext, null, null, null));
    } catch (InvalidCipherTextException | IllegalStateException | IllegalArgumentException e) {
      // The unchecked ones are how a low-order point is refused.
      return Optional.empty();
    }
  }

  byte[] publicKey() {
    return suite().serializePublicKey(pair.getPublic());
  }

  byte[] privateKey() {
    return suite().serializePrivateKey(pair.getPrivate());
  }
}
