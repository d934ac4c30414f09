package dev.hushmax.tables;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** Opens a workbook's zip. The hospital's page has a stand-in. */
final class Zips {
  private Zips() {}

  static ZipFile of(Path file) throws IOException {
    return ZipFile.builder().setPath(file).get();
  }

  static ZipFile of(byte[] bytes) throws IOException {
    return ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get();
  }
}
