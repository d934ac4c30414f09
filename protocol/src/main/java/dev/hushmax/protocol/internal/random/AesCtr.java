package dev.hushmax.protocol.internal.random;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** The JDK's AES-256-CTR as a source of key stream, in chunks that stay in the first cache. */
final class AesCtr {
  static final int CHUNK = 8192;

  private static final byte[] ZEROS = new byte[CHUNK];

  private final Cipher cipher;
  private final byte[] chunk = new byte[CHUNK];
  private final IntBuffer ints = littleEndian().asIntBuffer();
  private final LongBuffer longs = littleEndian().asLongBuffer();

  AesCtr() {
    try {
      cipher = Cipher.getInstance("AES/CTR/NoPadding");
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This JDK lacks AES-CTR.", e);
    }
  }

  /** Moves to the block whose big-endian counter has these two halves. */
  void start(byte[] key, long high, long low) {
    byte[] counter = ByteBuffer.allocate(16).putLong(high).putLong(low).array();
    try {
      cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key, "AES"), new IvParameterSpec(counter));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This JDK refuses an AES-256 key.", e);
    }
  }

  /** Reads at most one chunk, as little-endian ints. */
  void next(int[] into, int offset, int count) {
    advance(count * Integer.BYTES);
    ints.get(0, into, offset, count);
  }

  /** Reads at most one chunk, as little-endian longs. */
  void next(long[] into, int offset, int count) {
    advance(count * Long.BYTES);
    longs.get(0, into, offset, count);
  }

  private void advance(int bytes) {
    try {
      cipher.update(ZEROS, 0, bytes, chunk, 0);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("AES-CTR refused its own buffer.", e);
    }
  }

  private ByteBuffer littleEndian() {
    return ByteBuffer.wrap(chunk).order(ByteOrder.LITTLE_ENDIAN);
  }
}
