package dev.hushmax.sources.internal.parquet;

import dev.hushmax.api.InputException;
import dev.hushmax.reader.input.Format;
import dev.hushmax.reader.input.Input;
import dev.hushmax.sources.internal.rows.ReadAhead;
import dev.hushmax.tables.Content;
import dev.hushmax.tables.Rows;
import java.io.IOException;
import java.util.Optional;

/** Parquet files. */
public final class ParquetFormat implements Format {
  private static final String PLAIN = "PAR1\u0015";
  private static final String ENCRYPTED = "PARE";

  @Override
  public boolean reads(String start) {
    return start.startsWith(PLAIN)
        || (start.startsWith(ENCRYPTED) && start.chars().anyMatch(c -> c < '\t'));
  }

  @Override
  public Optional<Rows> read(Content content, Input.Request request) throws IOException {
    if (content.start().startsWith(ENCRYPTED)) {
      throw new InputException("it is an encrypted Parquet file. Export it without encryption.");
    }
    return Optional.of(new ReadAhead(ParquetRows.open(content, request)));
  }
}
