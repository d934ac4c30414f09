package dev.hushmax.lab.internal.cluster;

import dev.hushmax.api.Member;
import java.io.IOException;
import java.io.OutputStream;
import org.springframework.boot.builder.SpringApplicationBuilder;

/** Runs one service for as long as the process that started it lives. */
public final class ServiceProcess {
  private ServiceProcess() {}

  /** Takes the role, then the name, which is only there to be seen in a list of processes. */
  public static void main(String[] args) {
    run(ServiceSpec.builder(Member.Kind.valueOf(args[0])));
  }

  public static void run(SpringApplicationBuilder service) {
    Thread watcher = new Thread(ServiceProcess::exitWithParent, "parent-watcher");
    watcher.setDaemon(true);
    watcher.start();
    try {
      service.run();
    } catch (RuntimeException e) {
      // Spring has logged the cause. A stray thread must not keep a dead service's process alive.
      System.exit(1);
    }
  }

  /** The parent holds the other end of standard input, which closes however it dies. */
  private static void exitWithParent() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      System.err.println("Lost the pipe to the parent process: " + e.getMessage());
    }
    System.exit(0);
  }
}
