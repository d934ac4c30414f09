package dev.hushmax.sealing.keys;

import dev.hushmax.api.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Optional;
import java.util.function.Supplier;

/** A file's parsed content, read again when the file is replaced. */
public final class Reloaded<T> implements Supplier<T> {
  private final Path file;
  private final Supplier<T> reader;
  private Optional<FileTime> stamp;
  private T value;

  public Reloaded(Path file, Supplier<T> reader) {
    this.file = file;
    this.reader = reader;
    this.stamp = stamp(file);
    this.value = reader.get();
  }

  @Override
  public synchronized T get() {
    Optional<FileTime> now = stamp(file);
    if (now.isPresent() && !now.equals(stamp)) {
      stamp = now;
      try {
        value = reader.get();
      } catch (InputException e) {
        // A half-copied file must not stop a server whose old keys still work.
        System.getLogger(Reloaded.class.getName())
            .log(System.Logger.Level.WARNING, "Keeping the old " + file + ": " + e.getMessage());
      }
    }
    return value;
  }

  private static Optional<FileTime> stamp(Path file) {
    try {
      return Optional.of(Files.getLastModifiedTime(file));
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
