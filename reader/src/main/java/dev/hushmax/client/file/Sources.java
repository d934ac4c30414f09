package dev.hushmax.client.file;

import dev.hushmax.reader.internal.find.FileInput;
import dev.hushmax.reader.internal.find.StreamInput;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;

/** Makes a {@link Source} of files or of a stream. Nothing is read until it is counted. */
public final class Sources {
  private Sources() {}

  /** Files, zip archives and folders, with all that they hold. */
  public static Source of(List<Path> paths) {
    return new FileInput(paths);
  }

  /**
   * A stream in any format that a file may have. It can be counted once, and is left open.
   *
   * @param name what messages call it
   */
  public static Source of(String name, InputStream in) {
    return new StreamInput(name, in);
  }
}
