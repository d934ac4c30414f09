package dev.hushmax.compute.internal.share;

import dev.hushmax.compute.internal.study.Damage;
import dev.hushmax.kit.Self;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.secret.MasterSecret;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Component;

/**
 * Encrypts what is stored, so that a database or its backup is useless without the master secret,
 * and authenticates what may be stored in the clear. Each value is bound to its place, so rows
 * cannot be changed or swapped to run a mask on other inputs.
 */
@Component
public class Vault {
  private static final int NONCE_BYTES = 12;
  private static final int TAG_BITS = 128;
  private static final byte[] NOTHING = {};
  private static final ThreadLocal<Cipher> CIPHER = ThreadLocal.withInitial(Vault::newCipher);

  private final SecretKeySpec key;
  private final ThreadLocal<Mac> mac;
  private final SecureRandom random = new SecureRandom();

  @Autowired
  Vault(Self self) {
    this(self.secret());
  }

  Vault(MasterSecret secret) {
    key = new SecretKeySpec(secret.derive("storage v1"), "AES");
    SecretKeySpec tagKey = new SecretKeySpec(secret.derive("storage tags v1"), "HmacSHA256");
    mac = ThreadLocal.withInitial(() -> newMac(tagKey));
  }

  private static Mac newMac(SecretKeySpec key) {
    try {
      Mac mac = Mac.getInstance(key.getAlgorithm());
      mac.init(key);
      return mac;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Vouches for these bytes in this place. */
  public byte[] tag(byte[] plain, Digest place) {
    Mac tagger = mac.get();
    tagger.update(place.bytes());
    return tagger.doFinal(plain);
  }

  /** Vouches for a place that names all there is to vouch for. */
  public byte[] tag(Digest place) {
    return tag(NOTHING, place);
  }

  public void verify(byte @Nullable [] tag, byte[] plain, Digest place) {
    if (!MessageDigest.isEqual(tag, tag(plain, place))) {
      throw damaged();
    }
  }

  public void verify(byte @Nullable [] tag, Digest place) {
    verify(tag, NOTHING, place);
  }

  private static Refusal damaged() {
    return Damage.to("A stored share");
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
    if (sealed.length < NONCE_BYTES + TAG_BITS / Byte.SIZE) {
      throw damaged();
    }
    try {
      return cipher(Cipher.DECRYPT_MODE, sealed, place)
          .doFinal(sealed, NONCE_BYTES, sealed.length - NONCE_BYTES);
    } catch (GeneralSecurityException e) {
      throw damaged();
    }
  }

  private Cipher cipher(int mode, byte[] sealed, Digest place) throws GeneralSecurityException {
    Cipher cipher = CIPHER.get();
    cipher.init(mode, key, new GCMParameterSpec(TAG_BITS, sealed, 0, NONCE_BYTES));
    cipher.updateAAD(place.bytes());
    return cipher;
  }
}
