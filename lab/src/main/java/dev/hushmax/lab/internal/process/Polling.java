package dev.hushmax.lab.internal.process;

import dev.hushmax.cli.Failure;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Waiting, with an interruption as a failure. */
public final class Polling {
  private Polling() {}

  public static void pause(Duration time) {
    try {
      Thread.sleep(Math.max(0, time.toMillis()));
    } catch (InterruptedException e) {
      throw interrupted(e);
    }
  }

  /** For a thread that must say nothing more while shutdown hooks run. */
  public static void forJvmToEnd() {
    pause(Duration.ofSeconds(30));
  }

  static boolean ends(Process process, Duration limit) {
    try {
      return process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      throw interrupted(e);
    }
  }

  /** Whether a program can be started and exits with 0 in time. It does not outlive this JVM. */
  public static boolean succeeds(ProcessBuilder program, Duration limit) {
    Process process;
    try {
      process = program.start();
    } catch (IOException e) {
      return false;
    }
    Thread killer = new Thread(process::destroy);
    boolean hooked = changeHooks(() -> Runtime.getRuntime().addShutdownHook(killer));
    try {
      return ends(process, limit) && process.exitValue() == 0;
    } finally {
      process.destroy();
      if (hooked) {
        changeHooks(() -> Runtime.getRuntime().removeShutdownHook(killer));
      }
    }
  }

  private static boolean changeHooks(Runnable change) {
    try {
      change.run();
      return true;
    } catch (IllegalStateException shuttingDown) {
      return false;
    }
  }

  private static Failure interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new Failure("Interrupted.", cause);
  }
}
