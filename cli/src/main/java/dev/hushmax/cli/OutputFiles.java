package dev.hushmax.cli;

import dev.hushmax.api.InputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Files that a command is asked to write. */
public final class OutputFiles {
  private OutputFiles() {}

  /** Something that can write itself to a stream. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Refuses, before any work is done, a place where {@code file} could not be written. */
  public static void requireWritable(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    while (folder != null && !Files.exists(folder)) {
      folder = folder.getParent();
    }
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new InputException("Cannot write " + file + ": it is not a file. Give a file's name.");
    }
    if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new InputException(
          "Cannot write " + file + ": " + folder + " is not a folder that you may write to.");
    }
  }

  /** Refuses to replace a file that has something in it. */
  public static void requireUnused(Path file) {
    if (file.toFile().length() > 0) {
      throw new InputException(file + " exists. Choose another name, or give --force.");
    }
  }

  /** Writes a file whole or not at all, for its owner alone. */
  public static void write(Path file, Content content) {
    requireWritable(file);
    try {
      Path folder = Files.createDirectories(file.toAbsolutePath().resolveSibling("."));
      Path draft = Files.createTempFile(folder, ".hushmax", ".tmp");
      try {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
          content.writeTo(out);
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new Failure("Cannot write " + file + ": " + e.getMessage() + ".", e);
    }
  }
}
