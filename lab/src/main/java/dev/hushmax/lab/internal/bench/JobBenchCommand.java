package dev.hushmax.lab.internal.bench;

import dev.hushmax.cli.Terminal;
import dev.hushmax.cli.Text;
import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Noise;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code bench job} command. */
@Command(
    name = "job",
    description = {
      "Measure whole jobs on the real services, from the request to the result.",
      "That includes noise, checkpoints and PostgreSQL. The peer still runs only the bare argmax, of 16 bits."
    })
final class JobBenchCommand implements Runnable {
  private static final int HOSPITALS = 3;
  private static final int PEER_BITS = 16;
  private static final int WARM_UP_ITEMS = 1024;

  @Option(
      names = "--item-count",
      order = 1,
      required = true,
      split = ",",
      paramLabel = "D",
      description = "The sizes of the studies.")
  private List<Integer> sizes = List.of();

  @Option(
      names = "--noise",
      order = 2,
      split = ",",
      paramLabel = "JOINT|SUMMED",
      description = "Default: both.")
  private List<Noise> noises = List.of(Noise.values());

  @Option(
      names = "--top",
      order = 3,
      paramLabel = "N",
      description = "Items to rank in each group. Default: 1.")
  private int top = 1;

  @Option(
      names = "--groups",
      order = 4,
      paramLabel = "G",
      description = "The groups, each with its own list. Default: 1.")
  private int groups = 1;

  @Option(
      names = "--epsilon",
      order = 5,
      paramLabel = "E",
      description = "Of each job. Default: 1.")
  private BigDecimal epsilon = BigDecimal.ONE;

  @Mixin private Rivals rivals;
  @Mixin private Conditions conditions;
  @Mixin private Terminal terminal;

  private record Report(List<Figures> results) {}

  @Override
  public void run() {
    conditions.check();
    Workload work = new Workload(WARM_UP_ITEMS, groups, top, epsilon).check(HOSPITALS);
    sizes.forEach(items -> work.withItems(items).check(HOSPITALS));
    List<Values> inputs = sizes.stream().map(items -> Values.random(items, PEER_BITS)).toList();
    Committee committee = rivals.committee(conditions);
    List<Figures> results = new ArrayList<>();
    try (ServiceBench bench = new ServiceBench(committee, conditions, terminal)) {
      terminal.note("Warming up...");
      warmUp(bench, closedStudy(bench, work), conditions.warmUp());
      for (Values values : inputs) {
        try (MpSpdz peer = rivals.peer(values, terminal)) {
          terminal.note("Measuring " + Text.count(values.items(), "item") + "...");
          ServiceBench.Planted study = closedStudy(bench, work.withItems(values.items()));
          warmUp(bench, study, conditions.warmUp().dividedBy(2));
          for (Noise noise : noises) {
            results.add(
                bench
                    .stopwatch()
                    .measure(
                        noise + " job" + work.inWords(),
                        values.items(),
                        1,
                        () -> bench.job(study, noise),
                        peer));
          }
        }
      }
    }
    terminal.result(new Report(results), text -> results.forEach(figures -> figures.print(text)));
  }

  private static ServiceBench.Planted closedStudy(ServiceBench bench, Workload work) {
    ServiceBench.Planted study = bench.collect(work, HOSPITALS);
    bench.close(study);
    return study;
  }

  private void warmUp(ServiceBench bench, ServiceBench.Planted study, Duration time) {
    Stopwatch.repeat(time, () -> noises.forEach(noise -> bench.job(study, noise)));
  }
}
