package dev.hushmax.lab.internal.evaluate;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Match;
import dev.hushmax.api.check.Fields;
import dev.hushmax.cli.OutputFiles;
import dev.hushmax.cli.Terminal;
import dev.hushmax.cli.Text;
import dev.hushmax.cli.file.FileOptions;
import dev.hushmax.cli.file.ItemOptions;
import dev.hushmax.client.file.CountingRules;
import dev.hushmax.client.file.HospitalFile;
import dev.hushmax.client.file.Tally;
import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Epsilon;
import dev.hushmax.protocol.Neighbours;
import dev.hushmax.protocol.Population;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code evaluate} command. */
@Command(
    name = "evaluate",
    description = {
      "Measure the accuracy of the protocol and of other mechanisms on one file's counts.",
      "The figures are not private: they come from the exact counts and from many runs."
    })
public final class EvaluateCommand implements Runnable {
  private static final int MOST_RUNS = 1_000_000;
  private static final int MOST_BITS = 30;

  @Parameters(paramLabel = "FILE", description = "Counts or records, as select reads them.")
  private @Nullable Path file;

  @Option(
      names = "--epsilon",
      split = ",",
      paramLabel = "E",
      description = "The values of epsilon. Default: 0.01,0.03,0.1,0.3,1.")
  private List<BigDecimal> epsilons =
      Stream.of("0.01", "0.03", "0.1", "0.3", "1").map(BigDecimal::new).toList();

  @Option(
      names = "--remaining-bits",
      split = ",",
      paramLabel = "R",
      description = "Also measure with all but the top R bits of the largest count truncated.")
  private List<Integer> remainingBits = List.of();

  @Option(
      names = "--servers",
      split = ",",
      paramLabel = "K",
      description = "3, 5 or 7. Summed noise runs on each, all else on the first. Default: 3.")
  private List<Integer> servers = List.of(3);

  @Option(
      names = "--mechanisms",
      split = ",",
      paramLabel = "NAME",
      description =
          "Some of joint, summed, noise-and-round, permute-and-flip, exponential,"
              + " randomized-response, secure-aggregation and random. Default: all.")
  private List<String> mechanisms = Stream.of(Mechanism.values()).map(Mechanism::id).toList();

  @Option(
      names = "--neighbours",
      paramLabel = "REPLACE|ADD_REMOVE",
      description = "Default: REPLACE.")
  private Neighbours neighbours = Neighbours.REPLACE;

  @Option(names = "--runs", paramLabel = "N", description = "Runs for each figure. Default: 1000.")
  private int runs = 1000;

  @Option(names = "--seed", paramLabel = "N", description = "Repeat a study. Default: a fresh one.")
  private long seed = new SplittableRandom().nextInt(Integer.MAX_VALUE);

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the CSV and SVG files go, named after FILE. Default: evaluation.")
  private Path out = Path.of("evaluation");

  @Option(names = "--force", description = "Replace the files of an earlier study.")
  private boolean force;

  @Mixin private ItemOptions items;
  @Mixin private FileOptions options;
  @Mixin private Terminal terminal;

  private record Report(long seed, List<String> files, List<Measurement> results) {}

  @Override
  public void run() {
    Path input = Fields.required("FILE", file);
    List<Variant> variants = variants();
    List<Epsilon> sorted = epsilons.stream().sorted().map(Epsilon::of).distinct().toList();
    String name = String.valueOf(input.getFileName()).replaceFirst("(?<=.)(\\.\\w+)?(\\.gz)?$", "");
    List<Path> files = outputs(name, variants);
    Counts counts = read(input);
    Map<Variant, List<Experiment>> experiments = new LinkedHashMap<>();
    for (Variant variant : variants) {
      experiments.put(
          variant,
          sorted.stream().map(epsilon -> new Experiment(counts, variant, epsilon)).toList());
    }

    Map<Variant, List<Measurement>> results = new LinkedHashMap<>();
    experiments.forEach(
        (variant, row) -> results.put(variant, row.stream().map(this::measure).toList()));
    List<Measurement> all = results.values().stream().flatMap(List::stream).toList();
    write(files.get(0), Measurement.csv(all));
    write(files.get(1), Plots.mechanisms(name, results).svg());
    if (files.size() > 2) {
      write(files.get(2), Plots.truncation(name, results).svg());
    }
    Report report = new Report(seed, files.stream().map(Path::toString).toList(), all);
    terminal.result(report, text -> print(text, report, sorted, results));
  }

  private List<Variant> variants() {
    if (runs < 1 || runs > MOST_RUNS) {
      throw new InputException("--runs is " + runs + ". Give 1 to " + Text.number(MOST_RUNS) + ".");
    }
    if (remainingBits.stream().anyMatch(bits -> bits < 1 || bits > MOST_BITS)) {
      throw new InputException("--remaining-bits takes values from 1 to " + MOST_BITS + ".");
    }
    if (epsilons.isEmpty() || servers.isEmpty() || mechanisms.isEmpty()) {
      throw new InputException("--epsilon, --servers and --mechanisms each need a value.");
    }
    return Variant.of(
        mechanisms.stream().map(Mechanism::named).toList(),
        servers.stream().map(Committee::new).toList(),
        remainingBits);
  }

  private List<Path> outputs(String name, List<Variant> variants) {
    boolean truncated = variants.stream().anyMatch(variant -> variant.remainingBits() != null);
    List<Path> files =
        Stream.of("-errors.csv", "-errors.svg", "-truncation.svg")
            .limit(truncated ? 3 : 2)
            .map(suffix -> out.resolve(name + suffix))
            .toList();
    files.forEach(OutputFiles::requireWritable);
    if (!force) {
      files.forEach(OutputFiles::requireUnused);
    }
    return files;
  }

  private Counts read(Path input) {
    Tally tally =
        HospitalFile.count(
            input,
            new CountingRules(items.read(), Match.EXACT, null, Population.MAX_COUNT),
            options.toPreviewOptions(),
            rows -> terminal.progress("Read " + Text.count(rows, "row")));
    tally.warnings().forEach(terminal::note);
    return new Counts(tally.counts(), neighbours);
  }

  private Measurement measure(Experiment experiment) {
    terminal.progress("Running " + experiment.title());
    return experiment.measure(runs, seed);
  }

  private static void write(Path path, String text) {
    OutputFiles.write(path, stream -> stream.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  private void print(
      Text text, Report report, List<Epsilon> columns, Map<Variant, List<Measurement>> results) {
    List<List<?>> rows = new ArrayList<>();
    results.forEach(
        (variant, row) -> {
          Stream<String> means =
              row.stream().map(cell -> String.format(Locale.ROOT, "%.2f", cell.meanError()));
          rows.add(Stream.concat(Stream.of(variant.title()), means).toList());
        });
    text.line(
            "How far the picked item's count lies below the largest, as the mean of "
                + Text.count(runs, "run")
                + ":")
        .table(
            Stream.concat(Stream.of("epsilon"), columns.stream().map(Epsilon::canonical)).toList(),
            rows)
        .field("Seed", report.seed())
        .field("Wrote", String.join("\n", report.files()));
  }
}
