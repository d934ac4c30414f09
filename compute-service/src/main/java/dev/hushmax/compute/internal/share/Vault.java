package dev.hushmax.compute.internal.share;

import dev.hushmax.kit.internal.Self;
import dev.hushmax.kit.internal.web.Refusal;
import dev.hushmax.protocol.Digest;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.springframework.stereotype.Component;

/**
 * Encrypts what is stored, so that a database or its backup is useless without the master secret.
 * Each value is bound to its place, so rows cannot be swapped to run a mask on other inputs.
 */
@Component
public class Vault {
  private static final int NONCE_BYTES = 12;
  private static final int TAG_BITS = 128;
  private static final ThreadLocal<Cipher> CIPHER = ThreadLocal.withInitial(Vault::newCipher);

  private final SecretKeySpec key;
  private final SecureRandom random = new SecureRandom();

  Vault(Self self) {
    key = new SecretKeySpec(self.secret().derive("storage v1"), "AES");
  }

  private static Cipher newCipher() {
    try {
      return Cipher.getInstance("AES/GCM/NoPadding");
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The nonce, the ciphertext and its tag. */
  public byte[] seal(byte[] plain, Digest place) {
    byte[] nonce = new byte[NONCE_BYTES];
    random.nextBytes(nonce);
    byte[] sealed = Arrays.copyOf(nonce, NONCE_BYTES + plain.length + TAG_BITS / Byte.SIZE);
    try {
      cipher(Cipher.ENCRYPT_MODE, sealed, place)
          .doFinal(plain, 0, plain.length, sealed, NONCE_BYTES);
      return sealed;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  public byte[] open(byte[] sealed, Digest place) {
    try {
      return cipher(Cipher.DECRYPT_MODE, sealed, place)
          .doFinal(sealed, NONCE_BYTES, sealed.length - NONCE_BYTES);
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw Refusal.conflict(
          "damaged",
          "A stored share is damaged or was moved. Restore this server's database from a backup.");
    }
  }

  private Cipher cipher(int mode, byte[] sealed, Digest place) throws GeneralSecurityException {
    Cipher cipher = CIPHER.get();
    cipher.init(mode, key, new GCMParameterSpec(TAG_BITS, sealed, 0, NONCE_BYTES));
    cipher.updateAAD(place.bytes());
    return cipher;
  }
}
