package dev.hushmax.coordinator.internal.load;

import dev.hushmax.kit.web.Refusal;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.springframework.http.HttpStatus;

/**
 * Places for work under way on this replica. The last of them are kept for accounts that have none,
 * so a few busy accounts cannot shut out the rest.
 */
public final class FairShare {
  /** Close it once. */
  public interface Place extends AutoCloseable {
    @Override
    void close();
  }

  private final String what;
  private final int each;
  private final int shared;
  private final int most;
  private final Map<String, Integer> held = new HashMap<>();
  private int total;

  /** An account gets up to {@code each}; past {@code shared} in all, only its first. */
  public FairShare(String what, int each, int shared, int most) {
    this.what = what;
    this.each = each;
    this.shared = shared;
    this.most = most;
  }

  /** Answers 429 if no place comes free within {@code patience}. */
  public synchronized Place take(String account, Duration patience) {
    long deadline = System.nanoTime() + patience.toNanos();
    while (!hasRoomFor(account)) {
      long left = deadline - System.nanoTime();
      if (left <= 0) {
        throw overloaded(what);
      }
      try {
        TimeUnit.NANOSECONDS.timedWait(this, left);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw overloaded(what);
      }
    }
    held.merge(account, 1, Integer::sum);
    total++;
    return () -> leave(account);
  }

  private boolean hasRoomFor(String account) {
    int own = held.getOrDefault(account, 0);
    return own < each && total < (own == 0 ? most : shared);
  }

  private synchronized void leave(String account) {
    held.computeIfPresent(account, (name, own) -> own == 1 ? null : own - 1);
    total--;
    notifyAll();
  }

  public static Refusal overloaded(String what) {
    return new Refusal(
        HttpStatus.TOO_MANY_REQUESTS,
        "overloaded",
        "The coordinator has all the "
            + what
            + " under way that it can take from you. Try again shortly.");
  }
}
