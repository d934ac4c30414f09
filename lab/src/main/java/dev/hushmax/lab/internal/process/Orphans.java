package dev.hushmax.lab.internal.process;

import dev.hushmax.cli.Failure;
import dev.hushmax.protocol.Digest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Processes that outlived their supervisor. They are known by a tag on their command line, never by
 * a stored pid, which the system may since have given to something else.
 */
public final class Orphans {
  private static final Duration LIMIT = Duration.ofSeconds(30);

  private Orphans() {}

  /** The tag of every process that serves this folder, and of no other. */
  public static String tag(Path folder) {
    Digest digest = Digest.builder("hushmax folder").add(folder.toString()).build();
    return "hushmax-" + digest.hex().substring(0, 24);
  }

  /** Kills the tagged processes. The caller holds the folder's lock, so they are no one else's. */
  public static void end(String tag) {
    Instant deadline = Instant.now().plus(LIMIT);
    for (List<ProcessHandle> left = tagged(tag); !left.isEmpty(); left = tagged(tag)) {
      if (Instant.now().isAfter(deadline)) {
        throw new Failure("Process " + left.get(0).pid() + " of an earlier run will not end.");
      }
      left.forEach(ProcessHandle::destroyForcibly);
      // A dying process loses its command line a moment before it lets go of its port.
      Polling.pause(Duration.ofMillis(200));
    }
  }

  private static List<ProcessHandle> tagged(String tag) {
    // How a JVM, PostgreSQL's main process and its backends show the tag; a user's grep does not.
    Pattern marked =
        Pattern.compile("(-Dhushmax\\.cluster=|cluster_name=|postgres: )" + Pattern.quote(tag));
    return ProcessHandle.allProcesses()
        .filter(process -> marked.matcher(commandLine(process)).find())
        .toList();
  }

  private static String commandLine(ProcessHandle process) {
    Path listed = Path.of("/proc", Long.toString(process.pid()), "cmdline");
    try {
      // On Linux the JDK replaces the first word, which is all of a backend's title.
      return Files.readString(listed, StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      return process.info().commandLine().orElse("");
    }
  }
}
