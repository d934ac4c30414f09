package dev.hushmax.lab.internal.bench;

import dev.hushmax.lab.internal.process.Folders;
import dev.hushmax.lab.internal.process.Polling;
import java.nio.file.Path;

/** A temporary folder that goes when it is closed, or when this JVM is stopped. */
final class Scratch implements AutoCloseable {
  private final Path path = Folders.temporary();
  private final Runnable before;
  private final Thread onSignal = new Thread(this::delete, "bench-stop");

  /** {@code before} ends whatever still writes to the folder. */
  Scratch(Runnable before) {
    this.before = before;
    Runtime.getRuntime().addShutdownHook(onSignal);
  }

  Path path() {
    return path;
  }

  private synchronized void delete() {
    before.run();
    Folders.delete(path);
  }

  @Override
  public void close() {
    delete();
    try {
      Runtime.getRuntime().removeShutdownHook(onSignal);
    } catch (IllegalStateException shuttingDown) {
      Polling.forJvmToEnd();
    }
  }
}
