package dev.hushmax.kit.web;

import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import java.io.IOException;

/** A request's body, whose watcher may refuse it after any read. */
public final class WatchedBody extends ServletInputStream {
  /** Is told how much each read brought, and how long it waited for that. */
  public interface Watcher {
    void read(int bytes, long nanos);
  }

  private final ServletInputStream in;
  private final Watcher watcher;

  public WatchedBody(ServletInputStream in, Watcher watcher) {
    this.in = in;
    this.watcher = watcher;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    long start = System.nanoTime();
    int read = in.read(into, offset, length);
    watcher.read(Math.max(read, 0), System.nanoTime() - start);
    return read;
  }

  @Override
  public boolean isFinished() {
    return in.isFinished();
  }

  @Override
  public boolean isReady() {
    return in.isReady();
  }

  @Override
  public void setReadListener(ReadListener listener) {
    in.setReadListener(listener);
  }
}
