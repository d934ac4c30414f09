package dev.hushmax.page.internal.standin;

import dev.hushmax.tables.Failures;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** Opens a zip. */
public final class Zips {
  private Zips() {}

  public static ZipFile of(Path file) throws IOException {
    return new ZipFile(file.toFile());
  }

  public static ZipFile of(byte[] bytes) {
    try {
      return new ZipFile(new SeekableInMemoryByteChannel(bytes));
    } catch (IOException e) {
      throw Failures.damaged(e);
    }
  }
}
