package dev.hushmax.reader.input;

import dev.hushmax.tables.Content;
import dev.hushmax.tables.Rows;
import java.io.IOException;
import java.util.Optional;

/**
 * A format whose library lives in another module, which offers it as a service. Each reading of a
 * source has an instance of its own. The rows that it gives state their columns.
 */
public interface Format {
  /** Whether a file that starts so is of this format. Asked of every file, so it loads nothing. */
  boolean reads(String start);

  /** A file's rows, or none if they come from {@link #finish}. */
  Optional<Rows> read(Content content, Input.Request request) throws IOException;

  /** The rows that needed every file. They must be the source's only ones. */
  default Optional<Rows> finish() {
    return Optional.empty();
  }
}
