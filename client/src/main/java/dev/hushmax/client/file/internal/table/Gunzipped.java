package dev.hushmax.client.file.internal.table;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/**
 * Unpacks gzip and stops at a bomb. The JDK's own stream is not used: on a pipe it can end silently
 * after the first of several members.
 */
final class Gunzipped extends InputStream {
  private final GzipCompressorInputStream in;
  private long unpacked;

  Gunzipped(InputStream packed) throws IOException {
    in =
        GzipCompressorInputStream.builder()
            .setInputStream(packed)
            .setDecompressConcatenated(true)
            .get();
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int read = in.read(buffer, offset, length);
    unpacked += Math.max(read, 0);
    FileLimits.checkExpansion(in.getCompressedCount(), unpacked);
    return read;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
