package dev.hushmax.api.json;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Small files that appear whole or not at all, even if the machine stops. */
public final class AtomicFiles {
  private static final int MAX_BYTES = 2 * Limits.MAX_STUDY_BYTES;

  private AtomicFiles() {}

  /** Writes a file that is never, even briefly, readable by anyone but its owner. */
  public static void writePrivate(Path file, String text) {
    write(file, text, "rw-------");
  }

  public static void writePublic(Path file, String text) {
    write(file, text, "rw-r--r--");
  }

  private static void write(Path file, String text, String permissions) {
    try {
      Path folder = Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file);
      Files.createDirectories(folder);
      Path draft = Files.createTempFile(folder, ".hushmax", ".tmp");
      try {
        if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
          Files.setPosixFilePermissions(draft, PosixFilePermissions.fromString(permissions));
        }
        Files.writeString(draft, text, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new InputException("Cannot write " + file + ": " + cause(e) + ".", e);
    }
  }

  /** Reads a file; {@code what} names it in any complaint. */
  public static byte[] read(Path file, String what) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new InputException(file + " is too large to be a " + what + ".");
      }
      return bytes;
    } catch (IOException e) {
      throw new InputException("Cannot read the " + what + " " + file + ": " + cause(e) + ".", e);
    }
  }

  public static String readText(Path file, String what) {
    return readText(file, what, null);
  }

  /** The same, for a file that may be in another encoding than UTF-8 with no mark to say so. */
  public static String readText(Path file, String what, @Nullable Charset encoding) {
    try {
      return Decoding.whole(read(file, what), encoding);
    } catch (IOException e) {
      throw new InputException(
          "The %s %s cannot be decoded. Save it as UTF-8.".formatted(what, file), e);
    }
  }

  private static String cause(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "there is no such file";
    }
    return e instanceof AccessDeniedException
        ? "permission denied"
        : String.valueOf(e.getMessage());
  }
}
