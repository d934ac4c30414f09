package dev.hushmax.kit.warmup;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * Gets AES-GCM, and so TLS, onto the processor's own instructions, which are some 25 times as fast.
 * The JVM switches to them after a number of calls, not of bytes, and a whole TLS record is one
 * call. Left alone, a server would send hundreds of megabytes the slow way.
 */
final class CipherWarmUp {
  /** Past the JVM's threshold for compiling, which it raises while the compilers are busy. */
  private static final int CALLS = 50_000;

  private static final int BLOCK_BYTES = 16;

  private CipherWarmUp() {}

  /** Encrypts zeros under a key of zeros, and throws the result away. */
  static void run() {
    try {
      Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
      cipher.init(
          Cipher.ENCRYPT_MODE,
          new SecretKeySpec(new byte[32], "AES"),
          new GCMParameterSpec(128, new byte[12]));
      ByteBuffer in = ByteBuffer.allocate(BLOCK_BYTES);
      ByteBuffer out = ByteBuffer.allocate(2 * BLOCK_BYTES);
      for (int call = 0; call < CALLS; call++) {
        cipher.update(in.clear(), out.clear());
      }
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This JVM lacks AES-GCM.", e);
    }
  }
}
