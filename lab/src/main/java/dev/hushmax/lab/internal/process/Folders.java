package dev.hushmax.lab.internal.process;

import dev.hushmax.api.InputException;
import dev.hushmax.cli.Failure;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.stream.Stream;

/** Folders that hold secrets. */
public final class Folders {
  private Folders() {}

  /** Makes a folder for its owner alone, unless it exists, and returns its real path. */
  public static Path createPrivate(Path folder) {
    boolean posix = folder.getFileSystem().supportedFileAttributeViews().contains("posix");
    FileAttribute<?> ownerOnly =
        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------"));
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(
            folder, posix ? new FileAttribute<?>[] {ownerOnly} : new FileAttribute<?>[0]);
      }
      return folder.toRealPath();
    } catch (IOException e) {
      String cause =
          e instanceof AccessDeniedException
              ? "permission denied"
              : e instanceof FileAlreadyExistsException ? "a file is in the way" : e.getMessage();
      throw new InputException("Cannot make the folder " + folder + ": " + cause + ".", e);
    }
  }

  public static Path temporary() {
    try {
      return Files.createTempDirectory("hushmax-").toRealPath();
    } catch (IOException e) {
      throw new Failure("Cannot make a temporary folder: " + e.getMessage(), e);
    }
  }

  public static void rename(Path from, Path to) {
    try {
      Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new Failure("Cannot rename " + from + ": " + e.getMessage(), e);
    }
  }

  /** Deletes a file, or a folder with all that is in it, if it exists. Follows no link. */
  public static void delete(Path path) {
    if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    try (Stream<Path> files = Files.walk(path)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    } catch (IOException | UncheckedIOException e) {
      throw new Failure("Cannot delete " + path + ": " + e.getMessage(), e);
    }
  }
}
