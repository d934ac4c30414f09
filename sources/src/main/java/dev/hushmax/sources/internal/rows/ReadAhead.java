package dev.hushmax.sources.internal.rows;

import dev.hushmax.tables.KnownColumns;
import dev.hushmax.tables.Row;
import dev.hushmax.tables.Rows;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Fetches the next rows on another thread while the last are counted. */
public final class ReadAhead implements Rows {
  /** The rows fetched at a time. */
  public static final int BATCH = 8192;

  private final Rows rows;
  private final ExecutorService fetcher =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread thread = new Thread(task, "hushmax-read-ahead");
            thread.setDaemon(true);
            return thread;
          });
  private Iterator<Row> batch = Collections.emptyIterator();
  private @Nullable Future<List<Row>> coming;

  /** Only {@link Rows#next} is called on the other thread. */
  public ReadAhead(Rows rows) {
    this.rows = rows;
    coming = fetch();
  }

  @Override
  public @Nullable Row next() throws IOException {
    if (!batch.hasNext() && coming != null) {
      List<Row> fetched = await(coming);
      coming = fetched.size() < BATCH ? null : fetch();
      batch = fetched.iterator();
    }
    return batch.hasNext() ? batch.next() : null;
  }

  @Override
  public @Nullable KnownColumns stated() {
    return rows.stated();
  }

  @Override
  public String format() {
    return rows.format();
  }

  @Override
  public List<String> warnings() {
    return rows.warnings();
  }

  /** Does not wait for a fetch: closing its file or connection is what ends it. */
  @Override
  public void close() throws IOException {
    fetcher.shutdown();
    rows.close();
  }

  private Future<List<Row>> fetch() {
    return fetcher.submit(() -> rows.take(BATCH));
  }

  private static List<Row> await(Future<List<Row>> batch) throws IOException {
    try {
      return batch.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the reading was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof IOException checked ? checked : new IOException(e);
    }
  }
}
