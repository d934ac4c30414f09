package dev.hushmax.lab.internal.bench;

import dev.hushmax.api.check.Fields;
import dev.hushmax.cli.Terminal;
import dev.hushmax.cli.Text;
import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Noise;
import dev.hushmax.protocol.Population;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code bench close} command. */
@Command(
    name = "close",
    description = "Measure how long the real services take to close a study, with the range check.")
final class CloseCommand implements Runnable {
  @Option(
      names = "--item-count",
      order = 1,
      required = true,
      paramLabel = "D",
      description = "The size of the study.")
  private int items;

  @Option(
      names = "--hospitals",
      order = 2,
      paramLabel = "N",
      description = "How many submit. Default: 20.")
  private int hospitals = 20;

  @Option(names = "--servers", order = 3, paramLabel = "K", description = "3, 5 or 7. Default: 3.")
  private int servers = 3;

  @Option(
      names = "--groups",
      order = 4,
      paramLabel = "G",
      description = "The study's groups. Default: 1.")
  private int groups = 1;

  @Mixin private Conditions conditions;
  @Mixin private Terminal terminal;

  @Override
  public void run() {
    conditions.check();
    Fields.within("--item-count", items, 2, Population.MAX_ITEMS);
    Fields.within("--hospitals", hospitals, 1, ServiceBench.MOST_HOSPITALS);
    Workload work = Workload.of(items, groups).check(hospitals);
    try (ServiceBench bench = new ServiceBench(new Committee(servers), conditions, terminal)) {
      terminal.note("Warming up, then measuring...");
      Stopwatch.repeat(conditions.warmUp(), () -> bench.close(bench.collect(work, hospitals)));
      List<ServiceBench.Planted> studies =
          Stream.generate(() -> bench.collect(work, hospitals))
              .limit(conditions.samples())
              .toList();
      Iterator<ServiceBench.Planted> open = studies.iterator();
      Figures figures =
          bench
              .stopwatch()
              .measure(
                  "Closing "
                      + Text.count(hospitals, "submission")
                      + (groups == 1 ? "" : " of " + Text.count(groups, "group")),
                  items,
                  1,
                  () -> bench.close(open.next()),
                  null);
      // The sums are right only if a job finds the planted winner in them.
      studies.forEach(study -> bench.job(study, Noise.SUMMED));
      terminal.result(figures, figures::print);
    }
  }
}
