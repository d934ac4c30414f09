package dev.hushmax.kit.warmup;

import dev.hushmax.api.Member;
import dev.hushmax.kit.Self;
import dev.hushmax.kit.Threads;
import java.util.concurrent.atomic.AtomicBoolean;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;

/** Once the server is ready, has the JVM load and compile a job's code in the background. */
public class WarmUp {

  private static final int REHEARSALS = 3;
  private static final AtomicBoolean STARTED = new AtomicBoolean();

  private final Self self;

  WarmUp(Self self) {
    this.self = self;
  }

  @EventListener(ApplicationReadyEvent.class)
  void start() {
    // A JVM without its optimising compiler is meant for a short life, and would gain little.
    boolean optimises = !System.getProperty("java.vm.info", "").contains("emulated-client");
    if (optimises && !STARTED.getAndSet(true)) {
      Threads.daemons("warm-up").newThread(this::run).start();
    }
  }

  private void run() {
    CipherWarmUp.run();
    Rehearsal rehearsal = new Rehearsal();
    for (int i = 0; i < REHEARSALS && self.member().role() != Member.Kind.COORDINATOR; i++) {
      rehearsal.perform();
    }
  }
}
