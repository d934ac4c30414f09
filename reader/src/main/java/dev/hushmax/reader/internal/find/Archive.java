package dev.hushmax.reader.internal.find;

import dev.hushmax.api.InputException;
import dev.hushmax.tables.Content;
import dev.hushmax.tables.Failures;
import dev.hushmax.tables.FileLimits;
import dev.hushmax.tables.Growth;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;

/** The files in a zip archive. None is written to the disk, and no declared size is believed. */
final class Archive {
  /** What is done with each file. */
  interface PartReader {
    void read(Content part) throws IOException;
  }

  private final long size;
  private final Growth growth = new Growth();

  private Archive(long size) {
    this.size = size;
  }

  /** Whether it is a zip of files, rather than a workbook or another program's document. */
  static boolean is(Content content) throws IOException {
    if (!content.isZip()) {
      return false;
    }
    try (SeekableByteChannel channel = content.channel();
        ZipFile zip = open(channel)) {
      return zip.stream()
          .map(ZipArchiveEntry::getName)
          .noneMatch(
              name ->
                  name.matches(
                      "(?i)/?(\\[Content_Types]\\.xml|mimetype|xl[/\\\\]workbook[^/]*\\.xml)"));
    }
  }

  /** Reads the wanted files in the order of their names. */
  static void read(Content content, Predicate<String> wanted, PartReader reader)
      throws IOException {
    try (SeekableByteChannel channel = content.channel();
        ZipFile zip = open(channel)) {
      List<ZipArchiveEntry> all = Collections.list(zip.getEntries());
      FileLimits.checkFiles(all.size());
      List<ZipArchiveEntry> parts =
          all.stream()
              .filter(entry -> !entry.isDirectory() && wanted.test(entry.getName()))
              .sorted(Comparator.comparing(ZipArchiveEntry::getName))
              .toList();
      if (parts.isEmpty()) {
        throw new InputException("the zip holds no file of data. Export it again.");
      }
      Archive archive = new Archive(channel.size());
      for (ZipArchiveEntry entry : parts) {
        Failures.in(
            entry.getName(),
            () -> {
              try (Content part =
                  Content.of(
                      content.name() + "/" + entry.getName(),
                      archive.open(zip, entry),
                      archive.growth)) {
                reader.read(part);
              }
            });
      }
    }
  }

  private static ZipFile open(SeekableByteChannel channel) {
    try {
      return ZipFile.builder().setSeekableByteChannel(channel).get();
    } catch (IOException | RuntimeException e) {
      throw Failures.damaged(e);
    }
  }

  private InputStream open(ZipFile zip, ZipArchiveEntry entry) throws IOException {
    if (entry.getGeneralPurposeBit().usesEncryption()) {
      throw new InputException("it is locked by a password. Unpack it, and give the folder.");
    }
    // The library would take these, but only with further libraries.
    boolean foreign = entry.getMethod() > ZipMethod.BZIP2.getCode();
    if (foreign || entry.isUnixSymlink() || !zip.canReadEntryData(entry)) {
      throw new InputException(
          "it is a link, or packed in an unusual way. Unpack it, and give the folder.");
    }
    return new Checked(zip.getInputStream(entry), entry.getCrc());
  }

  /** Stops at a bomb, and at the end holds the bytes to their checksum, as the library does not. */
  private final class Checked extends CheckedInputStream {
    private final long expected;

    Checked(InputStream in, long expected) {
      super(in, new CRC32());
      this.expected = expected;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int read = super.read(buffer, offset, length);
      growth.add(read, size);
      if (read < 0 && getChecksum().getValue() != expected) {
        throw new ZipException("Wrong checksum");
      }
      return read;
    }
  }
}
