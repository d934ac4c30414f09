package dev.hushmax.tables;

import dev.hushmax.api.InputException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;

/** The bytes of one file, part of an archive or stream, unpacked if they are gzipped. */
public final class Content implements Closeable {
  static final String GZIP = "\u001f\u008b";
  private static final String ZIP = "PK\u0003\u0004";
  private static final int START = 72;

  private final String name;
  private final InputStream in;
  private final String start;
  private final @Nullable Path seekable;
  private final Growth growth;
  private byte @Nullable [] held;

  private Content(String name, InputStream raw, @Nullable Path seekable, Growth ofRaw)
      throws IOException {
    this.name = name;
    try {
      InputStream buffered = new BufferedInputStream(raw);
      String packedStart = peek(buffered);
      boolean gzipped = packedStart.startsWith(GZIP);
      growth = gzipped ? new Growth() : ofRaw;
      in =
          gzipped
              ? new BufferedInputStream(new Gunzipped(buffered, packedStart, growth))
              : buffered;
      start = peek(in);
      this.seekable = gzipped ? null : seekable;
    } catch (IOException | RuntimeException e) {
      raw.close();
      throw e;
    }
  }

  /** Opens a file, which may be a pipe. */
  public static Content of(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new InputException("it is a folder. Give a file in it.");
    }
    if (Files.notExists(file)) {
      throw new InputException("there is no such file. Check the path.");
    }
    // The stream of Files.newInputStream tries to seek, which a pipe cannot do.
    boolean local = file.getFileSystem() == FileSystems.getDefault();
    return new Content(
        file.toString(),
        local ? new FileInputStream(file.toFile()) : Files.newInputStream(file),
        local && Files.isRegularFile(file) ? file : null,
        new Growth());
  }

  /** Takes over a stream, and closes it in the end. */
  public static Content of(String name, InputStream in) throws IOException {
    return of(name, in, new Growth());
  }

  /** The same for a part of an archive, whose stream adds to {@code growth}. */
  public static Content of(String name, InputStream in, Growth growth) throws IOException {
    return new Content(name, in, null, growth);
  }

  /** That of the last unpacking that these bytes came through. */
  public Growth growth() {
    return growth;
  }

  public String name() {
    return name;
  }

  /** The first bytes, each as one character. */
  public String start() {
    return start;
  }

  public boolean isZip() {
    return start.startsWith(ZIP);
  }

  /** The bytes from the first on. To be asked for once. */
  public InputStream stream() {
    return held == null ? in : new ByteArrayInputStream(held);
  }

  /** The file on the disk, if it holds these very bytes. */
  @Nullable Path file() {
    return seekable;
  }

  /**
   * The bytes in any order, for the caller to close. What is no plain file is held in memory, so
   * that patients' data is never left in a temporary file.
   */
  public SeekableByteChannel channel() throws IOException {
    if (seekable != null) {
      return Files.newByteChannel(seekable);
    }
    if (held == null) {
      held = in.readNBytes(FileLimits.MAX_HELD_BYTES + 1);
    }
    if (held.length > FileLimits.MAX_HELD_BYTES) {
      throw new InputException(
          "it is over 256 MiB, the limit for a zip or Parquet file that is piped or packed."
              + " Unpack it, and give it as a file.");
    }
    return new SeekableInMemoryByteChannel(held);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private static String peek(InputStream in) throws IOException {
    in.mark(START);
    String start = new String(in.readNBytes(START), StandardCharsets.ISO_8859_1);
    in.reset();
    return start;
  }
}
