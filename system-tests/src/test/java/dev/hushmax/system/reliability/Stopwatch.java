package dev.hushmax.system.reliability;

import dev.hushmax.lab.internal.cluster.LocalCluster;
import dev.hushmax.lab.internal.process.Supervisor;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Times the phases of a benchmark, and says how much processor time each process has used. */
final class Stopwatch {
  private final List<String> laps = new ArrayList<>();
  private final long start = System.nanoTime();
  private long lapStart = start;

  /** Ends a phase, and returns its seconds. */
  double lap(String phase) {
    long now = System.nanoTime();
    double seconds = (now - lapStart) / 1e9;
    lapStart = now;
    laps.add("%s %.1f s".formatted(phase, seconds));
    return seconds;
  }

  /** The processor seconds of each process so far. */
  static Map<String, Long> processorSeconds(LocalCluster cluster) {
    Map<String, Long> seconds = new TreeMap<>();
    for (Supervisor.Running running : cluster.supervisor().running()) {
      ProcessHandle process = ProcessHandle.of(running.pid()).orElseThrow();
      seconds.put(running.name(), used(Stream.concat(Stream.of(process), process.descendants())));
    }
    seconds.put("clients", used(Stream.of(ProcessHandle.current())));
    return seconds;
  }

  private static long used(Stream<ProcessHandle> processes) {
    return processes
        .flatMap(process -> process.info().totalCpuDuration().stream())
        .reduce(Duration.ZERO, Duration::plus)
        .toSeconds();
  }

  @Override
  public String toString() {
    return "%s; in all %.1f s".formatted(String.join(", ", laps), (lapStart - start) / 1e9);
  }
}
