package dev.hushmax.lab.internal.bench;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.hushmax.cli.Terminal;
import dev.hushmax.cli.Text;
import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Noise;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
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

  @Option(
      names = "--table",
      order = 6,
      description = "Give the studies a cap of 6, and also measure a table of all their counts.")
  private boolean table;

  @Mixin private Rivals rivals;
  @Mixin private Conditions conditions;
  @Mixin private Terminal terminal;

  /** A table's time over the ranking's. It draws noise twice for each count, and a ranking once. */
  private record Ratio(Noise noise, int itemCount, double forEachCount, double forEachDraw) {
    static Ratio of(Noise noise, Figures table, Figures ranking) {
      double ratio = table.millis() / ranking.millis();
      return new Ratio(noise, table.itemCount(), Sample.rounded(ratio), Sample.rounded(ratio / 2));
    }

    void print(Text text) {
      text.line(
          String.format(
              Locale.ROOT,
              "%s, %s: the table takes %.2f times the ranking's time, or %.2f for each draw of noise.",
              noise,
              Text.count(itemCount, "item"),
              forEachCount,
              forEachDraw));
    }
  }

  private record Report(
      List<Figures> results, @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Ratio> tables) {
    void print(Text text) {
      results.forEach(figures -> figures.print(text));
      tables.forEach(ratio -> ratio.print(text));
    }
  }

  @Override
  public void run() {
    conditions.check();
    Workload work = new Workload(WARM_UP_ITEMS, groups, top, epsilon, table).check(HOSPITALS);
    sizes.forEach(items -> work.withItems(items).check(HOSPITALS));
    List<Values> inputs = sizes.stream().map(items -> Values.random(items, PEER_BITS)).toList();
    Committee committee = rivals.committee(conditions);
    Report report = new Report(new ArrayList<>(), new ArrayList<>());
    try (ServiceBench bench = new ServiceBench(committee, conditions, terminal)) {
      terminal.note("Warming up...");
      warmUp(bench, closedStudy(bench, work), conditions.warmUp());
      for (Values values : inputs) {
        try (MpSpdz peer = rivals.peer(values, terminal)) {
          terminal.note("Measuring " + Text.count(values.items(), "item") + "...");
          ServiceBench.Planted study = closedStudy(bench, work.withItems(values.items()));
          warmUp(bench, study, conditions.warmUp().dividedBy(2));
          noises.forEach(noise -> measure(bench, study, noise, peer, report));
        }
      }
    }
    terminal.result(report, report::print);
  }

  private void measure(
      ServiceBench bench,
      ServiceBench.Planted study,
      Noise noise,
      @Nullable MpSpdz peer,
      Report report) {
    Workload work = study.work();
    Stopwatch stopwatch = bench.stopwatch();
    Figures ranking =
        stopwatch.measure(
            noise + " job" + work.inWords(), work.items(), 1, () -> bench.job(study, noise), peer);
    report.results().add(ranking);
    if (table) {
      Figures counted =
          stopwatch.measure(
              noise + " table" + work.inGroups(),
              work.items(),
              1,
              () -> bench.table(study, noise),
              null);
      report.results().add(counted);
      report.tables().add(Ratio.of(noise, counted, ranking));
    }
  }

  private static ServiceBench.Planted closedStudy(ServiceBench bench, Workload work) {
    ServiceBench.Planted study = bench.collect(work, HOSPITALS);
    bench.close(study);
    return study;
  }

  private void warmUp(ServiceBench bench, ServiceBench.Planted study, Duration time) {
    Stopwatch.repeat(
        time,
        () -> {
          for (Noise noise : noises) {
            bench.job(study, noise);
            if (table) {
              bench.table(study, noise);
            }
          }
        });
  }
}
