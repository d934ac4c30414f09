package dev.hushmax.reader.internal.find;

import dev.hushmax.reader.input.Input;
import dev.hushmax.tables.Content;
import dev.hushmax.tables.Failures;
import java.io.FilterInputStream;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** The tables of a stream, such as standard input. */
public final class StreamInput implements Input {
  private final String name;
  private final InputStream in;
  private final AtomicBoolean used = new AtomicBoolean();

  public StreamInput(String name, InputStream in) {
    this.name = name;
    this.in =
        new FilterInputStream(in) {
          @Override
          public void close() {
            // The stream is the caller's.
          }
        };
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<String> read(Request request, Visitor visitor) {
    if (used.getAndSet(true)) {
      throw new IllegalStateException("A stream can be counted only once.");
    }
    Gathering gathering = new Gathering(request, visitor);
    Failures.in(
        name,
        () -> {
          try (Content content = Content.of(name, in)) {
            gathering.take(content, false);
          }
        });
    return gathering.finish(name);
  }
}
