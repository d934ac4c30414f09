package dev.hushmax.kit.peer;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** One message on a link: a type byte, a big-endian 32-bit length and the payload. */
public record Frame(Type type, byte[] payload) {
  static final int HEADER_BYTES = 5;

  /** A little less than one TLS record holds. */
  private static final int WITH_HEADER = 16_000;

  /** A type's byte is its place here, from 0. */
  public enum Type {
    /** From the lead: the step that starts now. */
    HELLO(1 << 16),
    DATA(32 << 20),
    /** From a follower: it has committed the step; holds the bytes that it fetched for it. */
    DONE(Long.BYTES),
    /** From a follower: a problem, after which the link is closed. */
    FAILED(1 << 16);

    private final int limit;

    Type(int limit) {
      this.limit = limit;
    }
  }

  private static final Type[] TYPES = Type.values();

  /** Fails with an {@link IOException}, and nothing else, on whatever is not a frame. */
  public static Frame read(InputStream in) throws IOException {
    ByteBuffer header = ByteBuffer.wrap(exactly(in, HEADER_BYTES));
    int code = Byte.toUnsignedInt(header.get());
    int length = header.getInt();
    if (code >= TYPES.length) {
      throw new IOException("unknown frame type " + code);
    }
    Type type = TYPES[code];
    if (length < 0 || length > type.limit || (type == Type.DONE && length != Long.BYTES)) {
      throw new IOException("a " + type + " frame cannot have " + length + " bytes");
    }
    return new Frame(type, exactly(in, length));
  }

  private static byte[] exactly(InputStream in, int length) throws IOException {
    byte[] bytes = new byte[length];
    if (in.readNBytes(bytes, 0, length) < length) {
      throw new EOFException("the link closed");
    }
    return bytes;
  }

  /**
   * The header goes with the start of the payload: alone it would cost a TLS record and a packet.
   */
  public void write(OutputStream out) throws IOException {
    int start = Math.min(payload.length, WITH_HEADER);
    out.write(
        ByteBuffer.allocate(HEADER_BYTES + start)
            .put((byte) type.ordinal())
            .putInt(payload.length)
            .put(payload, 0, start)
            .array());
    if (start < payload.length) {
      out.write(payload, start, payload.length - start);
    }
  }

  /** The payload, if this is the frame that is due. */
  public byte[] expect(Type due) throws IOException {
    if (type != due) {
      throw new IOException("a " + type + " frame came where " + due + " was due");
    }
    return payload;
  }
}
