package dev.hushmax.tables;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HexFormat;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/**
 * Unpacks gzip and stops at a bomb. The JDK's own stream is not used: on a pipe it can end silently
 * after the first of several members.
 */
final class Gunzipped extends InputStream {
  /** The empty block that ends a bgzipped file. Without it, a cut between blocks would not show. */
  private static final byte[] LAST_BLOCK =
      HexFormat.of().parseHex("1f8b08040000000000ff0600424302001b0003000000000000000000");

  private final GzipCompressorInputStream in;
  private final boolean blocked;
  private final byte[] tail = new byte[LAST_BLOCK.length];
  private final Growth growth;

  /** {@code start} is the first packed bytes, each as one character. */
  Gunzipped(InputStream packed, String start, Growth growth) throws IOException {
    this.growth = growth;
    blocked = start.startsWith("\u0008\u0004", 2) && start.startsWith("BC", 12);
    in =
        GzipCompressorInputStream.builder()
            .setInputStream(blocked ? new BufferedInputStream(watched(packed), 1 << 16) : packed)
            .setDecompressConcatenated(true)
            .get();
  }

  private InputStream watched(InputStream packed) {
    return new FilterInputStream(packed) {
      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        int read = super.read(buffer, offset, length);
        int kept = Math.min(Math.max(read, 0), tail.length);
        System.arraycopy(tail, kept, tail, 0, tail.length - kept);
        System.arraycopy(buffer, offset + Math.max(read, 0) - kept, tail, tail.length - kept, kept);
        return read;
      }
    };
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int read = in.read(buffer, offset, length);
    if (read < 0 && blocked && !Arrays.equals(tail, LAST_BLOCK)) {
      throw new EOFException("No last block");
    }
    growth.add(read, in.getCompressedCount());
    return read;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
