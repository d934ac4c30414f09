package dev.hushmax.kit;

import java.util.concurrent.ThreadFactory;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/** Threads that never keep a stopping server alive. */
public final class Threads {
  private Threads() {}

  public static ThreadFactory daemons(String name) {
    CustomizableThreadFactory factory = new CustomizableThreadFactory(name + "-");
    factory.setDaemon(true);
    return factory;
  }
}
