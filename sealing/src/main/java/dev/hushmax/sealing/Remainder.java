package dev.hushmax.sealing;

import dev.hushmax.api.InputException;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.Protocol;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An envelope's remainder, received whole and checked against its hash. A large one waits in a
 * temporary file, so that a slow sender holds neither memory nor a database connection.
 */
public final class Remainder implements AutoCloseable {
  private static final int BLOCK_BYTES = Integer.BYTES * Protocol.BLOCK;

  private final int items;
  private final byte[] first;
  private final @Nullable FileChannel rest;

  private Remainder(int items, byte[] first, @Nullable FileChannel rest) {
    this.items = items;
    this.first = first;
    this.rest = rest;
  }

  /** The hash of a remainder has one field for each block. */
  static Digest.Builder hasher() {
    return Digest.builder("hushmax remainder v1");
  }

  /**
   * Reads the remainder that {@code header} announces.
   *
   * @throws UncheckedIOException if the disk fails, as against the stream
   */
  public static Remainder read(InputStream in, Header header) throws IOException {
    int items = header.items();
    byte[] first = Envelope.exactly(in, bytesOf(items, 0));
    Remainder remainder = new Remainder(items, first, Protocol.blocks(items) > 1 ? spool() : null);
    try {
      Digest.Builder hash = hasher().add(first);
      for (int block = 1; block < remainder.blocks(); block++) {
        byte[] bytes = Envelope.exactly(in, bytesOf(items, block));
        hash.add(bytes);
        remainder.append(bytes);
      }
      if (!hash.build().equals(header.remainderHash())) {
        throw new InputException(
            "The envelope's remainder does not match its hash: it was damaged. Seal it again.");
      }
      return remainder;
    } catch (IOException | RuntimeException e) {
      remainder.close();
      throw e;
    }
  }

  private static int bytesOf(int items, int block) {
    return Integer.BYTES * Protocol.blockLength(items, block);
  }

  private static FileChannel spool() {
    try {
      return FileChannel.open(
          Files.createTempFile("hushmax-remainder", null),
          StandardOpenOption.READ,
          StandardOpenOption.WRITE,
          StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void append(byte[] bytes) {
    try {
      Channels.newOutputStream(Objects.requireNonNull(rest)).write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public int blocks() {
    return Protocol.blocks(items);
  }

  public byte[] block(int block) {
    if (block == 0) {
      return first;
    }
    try {
      FileChannel file = Objects.requireNonNull(rest).position((block - 1L) * BLOCK_BYTES);
      return Envelope.exactly(Channels.newInputStream(file), bytesOf(items, block));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    if (rest != null) {
      rest.close();
    }
  }
}
