package dev.hushmax.lab.internal.bench;

import dev.hushmax.lab.internal.process.Polling;
import dev.hushmax.lab.internal.process.Supervisor;
import dev.hushmax.protocol.Committee;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes samples from running servers, in turns with the peer so that both meet the same noise. */
record Stopwatch(Supervisor processes, Committee committee, Network network, int samples) {
  private static final Duration GLANCE = Duration.ofMillis(50);
  private static final Duration IDLE_LIMIT = Duration.ofSeconds(5);

  /** Repeats {@code run} for about so long, and not at all for zero. */
  static void repeat(Duration time, Runnable run) {
    long end = System.nanoTime() + time.toNanos();
    while (System.nanoTime() - end < 0) {
      run.run();
    }
  }

  /** Each sample is the mean of {@code batch} runs. Only these runs meet the network's delay. */
  Figures measure(
      String subject, int items, int batch, Supplier<Sample> run, @Nullable MpSpdz peer) {
    List<Sample> ours = new ArrayList<>();
    List<Sample> theirs = new ArrayList<>();
    Map<String, Double> cpu = new TreeMap<>();
    network.delay(true);
    for (int sample = 0; sample < samples; sample++) {
      awaitIdle();
      Map<String, Long> before = cpuMillis();
      ours.add(Sample.mean(batch, run));
      cpuMillis()
          .forEach(
              (name, after) ->
                  cpu.merge(name, (double) after - before.getOrDefault(name, 0L), Double::sum));
      if (peer != null) {
        awaitIdle();
        theirs.add(peer.sample());
      }
    }
    network.delay(false);
    cpu.replaceAll((name, total) -> Sample.rounded(total / samples / batch));
    Sample median = Sample.median(ours);
    return new Figures(
        subject,
        items,
        committee.servers(),
        median.bytes(),
        median.rounds(),
        Sample.rounded(median.millis()),
        times(ours),
        cpu,
        network.leastMillis(median, committee),
        theirs.isEmpty() ? null : peerFigures(theirs));
  }

  /** A JVM goes on compiling after a run, which would take a core from whoever runs next. */
  private void awaitIdle() {
    long deadline = System.nanoTime() + IDLE_LIMIT.toNanos();
    long used;
    do {
      long before = totalCpuMillis();
      Polling.pause(GLANCE);
      used = totalCpuMillis() - before;
    } while (used > GLANCE.toMillis() / 2 && System.nanoTime() - deadline < 0);
  }

  private long totalCpuMillis() {
    return cpuMillis().values().stream().mapToLong(Long::longValue).sum();
  }

  private static Figures.Peer peerFigures(List<Sample> theirs) {
    Sample median = Sample.median(theirs);
    return new Figures.Peer(median.bytes(), Sample.rounded(median.millis()), times(theirs));
  }

  private static List<Double> times(List<Sample> samples) {
    return samples.stream().map(sample -> Sample.rounded(sample.millis())).toList();
  }

  /** With each process's children, which do the work of PostgreSQL. */
  private Map<String, Long> cpuMillis() {
    return processes.running().stream()
        .collect(
            Collectors.toMap(
                Supervisor.Running::name,
                running ->
                    ProcessHandle.of(running.pid()).stream()
                        .flatMap(process -> Stream.concat(Stream.of(process), process.children()))
                        .flatMap(process -> process.info().totalCpuDuration().stream())
                        .mapToLong(Duration::toMillis)
                        .sum()));
  }
}
