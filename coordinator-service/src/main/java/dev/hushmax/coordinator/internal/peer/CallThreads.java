package dev.hushmax.coordinator.internal.peer;

import dev.hushmax.kit.Threads;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.springframework.stereotype.Component;

/** Runs the calls that go to several servers at once. A simulation runs them in turn instead. */
@Component
public class CallThreads implements AutoCloseable {
  private final ExecutorService threads =
      Executors.newCachedThreadPool(Threads.daemons("peer-call"));

  public void start(Runnable call) {
    threads.execute(call);
  }

  @Override
  public void close() {
    threads.shutdown();
  }
}
