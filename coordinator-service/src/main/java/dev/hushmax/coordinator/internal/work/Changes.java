package dev.hushmax.coordinator.internal.work;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hushmax.api.Limits;
import dev.hushmax.api.internal.Fields;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Serves {@code ?wait=}: woken at once by a change on this replica, and polling for the others. */
@Component
public class Changes {
  private static final long POLL_MILLIS = 200;

  /** Half the web server's threads. Past that a request is answered as things stand. */
  private final Semaphore waiters = new Semaphore(100);

  private final Cache<UUID, CountDownLatch> signals =
      Caffeine.newBuilder().expireAfterWrite(Duration.ofMinutes(1)).build();
  private volatile boolean stopping;

  /** Wakes those who wait on {@code subject}, once the current transaction has committed. */
  public void announce(UUID subject) {
    afterCommit(
        () -> {
          CountDownLatch signal = signals.asMap().remove(subject);
          if (signal != null) {
            signal.countDown();
          }
        });
  }

  static void afterCommit(Runnable action) {
    TransactionSynchronizationManager.registerSynchronization(
        new TransactionSynchronization() {
          @Override
          public void afterCommit() {
            action.run();
          }
        });
  }

  /** Refuses a {@code wait} that is out of range; call it before changing anything. */
  public static int seconds(int wait) {
    return Fields.within("wait", wait, 0, Limits.MAX_WAIT_SECONDS);
  }

  /** Reads until the value is settled, or for {@code wait} seconds, and returns the last one. */
  public <T> T await(UUID subject, int wait, Supplier<T> read, Predicate<T> settled) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds(wait));
    if (wait == 0 || !waiters.tryAcquire()) {
      return read.get();
    }
    try {
      while (true) {
        CountDownLatch signal = signals.get(subject, key -> new CountDownLatch(1));
        T value = read.get();
        if (settled.test(value) || stopping || System.nanoTime() - deadline >= 0) {
          return value;
        }
        signal.await(POLL_MILLIS, TimeUnit.MILLISECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return read.get();
    } finally {
      waiters.release();
    }
  }

  @EventListener(ContextClosedEvent.class)
  void stop() {
    stopping = true;
  }
}
