package dev.hushmax.coordinator.internal.work;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Keeps a slow server from being buried. Steps that share it can all time out together, and again
 * at every retry, though any one of them alone would finish. So each failure halves the number of a
 * run's steps that this replica has in flight, and each success adds one.
 */
final class Throttle {
  private static final class Window {
    final Set<StepId> inFlight = new HashSet<>();
    int size;
  }

  private final int widest;
  private final Cache<RunId, Window> windows =
      Caffeine.newBuilder().expireAfterAccess(Duration.ofHours(1)).maximumSize(10_000).build();

  Throttle(int widest) {
    this.widest = widest;
  }

  /**
   * Whether the step is finished. It is not attempted if its run has no room, or it is under way.
   */
  boolean attempt(StepId step, Predicate<StepId> attempt) {
    Window window = windows.get(step.run(), run -> open());
    synchronized (window) {
      if (window.inFlight.size() >= window.size || !window.inFlight.add(step)) {
        return false;
      }
    }
    boolean finished = false;
    try {
      finished = attempt.test(step);
      return finished;
    } finally {
      synchronized (window) {
        window.inFlight.remove(step);
        window.size = finished ? Math.min(widest, window.size + 1) : Math.max(1, window.size / 2);
      }
    }
  }

  private Window open() {
    Window window = new Window();
    window.size = widest;
    return window;
  }
}
