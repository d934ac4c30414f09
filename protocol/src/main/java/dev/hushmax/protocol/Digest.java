package dev.hushmax.protocol;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A SHA-256 digest of length-prefixed fields, so no two lists of fields share an encoding. */
public final class Digest {
  /** The length of a digest in bytes. */
  public static final int BYTES = 32;

  private final byte[] bytes;

  private Digest(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Wraps the 32 bytes of an existing digest; it does not hash them. */
  public static Digest of(byte[] bytes) {
    if (bytes.length != BYTES) {
      throw new IllegalArgumentException("A digest has 32 bytes, not " + bytes.length + ".");
    }
    return new Digest(bytes.clone());
  }

  /** Reads the form that {@link #hex} writes. */
  public static Digest fromHex(String hex) {
    if (hex.length() != 2 * BYTES || !hex.chars().allMatch(HexFormat::isHexDigit)) {
      throw new IllegalArgumentException("A digest is 64 hexadecimal digits.");
    }
    return new Digest(HexFormat.of().parseHex(hex));
  }

  /** Starts a digest whose first field is {@code domain}, which names what is being hashed. */
  public static Builder builder(String domain) {
    return new Builder().add(domain);
  }

  /** A copy of the 32 bytes. */
  public byte[] bytes() {
    return bytes.clone();
  }

  /** 64 lower-case hexadecimal digits. */
  public String hex() {
    return HexFormat.of().formatHex(bytes);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Digest digest && MessageDigest.isEqual(bytes, digest.bytes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes);
  }

  @Override
  public String toString() {
    return hex();
  }

  /** Hashes fields, each behind its 4-byte big-endian length. Good for one digest. */
  public static final class Builder {
    private final MessageDigest sha256;

    private Builder() {
      try {
        sha256 = MessageDigest.getInstance("SHA-256");
      } catch (NoSuchAlgorithmException e) {
        throw new IllegalStateException("This JDK lacks SHA-256.", e);
      }
    }

    /** Adds bytes as they are. */
    public Builder add(byte[] field) {
      sha256.update(ByteBuffer.allocate(Integer.BYTES).putInt(field.length).array());
      sha256.update(field);
      return this;
    }

    /** Adds text as UTF-8. */
    public Builder add(String field) {
      return add(field.getBytes(StandardCharsets.UTF_8));
    }

    /** Adds a number as 8 big-endian bytes. */
    public Builder add(long field) {
      return add(ByteBuffer.allocate(Long.BYTES).putLong(field).array());
    }

    /** Adds another digest's 32 bytes. */
    public Builder add(Digest field) {
      return add(field.bytes);
    }

    /** The digest of the fields so far. */
    public Digest build() {
      return new Digest(sha256.digest());
    }
  }
}
