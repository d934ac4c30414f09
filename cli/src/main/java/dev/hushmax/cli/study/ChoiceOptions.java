package dev.hushmax.cli.study;

import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Measure;
import dev.hushmax.api.ViewRequest;
import dev.hushmax.protocol.Order;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The items, groups and order of a question, for a job or a view. A mixin. */
final class ChoiceOptions {
  @Option(
      names = "--among",
      split = ",",
      paramLabel = "PATTERN",
      description = "Only these items: codes, prefixes (E11*) or ranges (I00..I99).")
  private @Nullable List<String> among;

  @Option(
      names = "--among-file",
      paramLabel = "FILE",
      description = "The same from a file: one on each line, or an item list.")
  private @Nullable Path amongFile;

  @Option(names = "--except", split = ",", paramLabel = "PATTERN", description = "Not these items.")
  private @Nullable List<String> except;

  @Option(
      names = "--within",
      paramLabel = NamedValues.LABEL,
      description = "Only these groups, as in sex=female or period=2025-Q2. Repeat for more names.")
  private List<String> within = new ArrayList<>();

  @Option(
      names = "--by",
      split = ",",
      paramLabel = "NAME",
      description = "A list for each value of these attributes, or of period.")
  private @Nullable List<String> by;

  @Option(
      names = "--minus",
      paramLabel = NamedValues.LABEL,
      description =
          "Subtract the groups that --within gives with these values, as in period=2025-Q1.")
  private List<String> minus = new ArrayList<>();

  @Option(names = "--lowest", description = "Rank from the lowest up.")
  private boolean lowest;

  JobRequest.Builder job(BigDecimal epsilon) {
    return JobRequest.builder(epsilon)
        .among(among())
        .except(except)
        .within(NamedValues.all("--within", within, "sex=female"))
        .by(by)
        .minus(NamedValues.all("--minus", minus, "period=2025-Q1"))
        .order(lowest ? Order.LOWEST : null);
  }

  ViewRequest view(@Nullable Measure measure, @Nullable Integer top) {
    JobRequest job = job(BigDecimal.ONE).build();
    return new ViewRequest(
        measure, top, job.order(), job.among(), job.except(), job.within(), job.by(), job.minus());
  }

  private @Nullable List<String> among() {
    if (amongFile == null) {
      return among;
    }
    List<String> all = new ArrayList<>(among == null ? List.of() : among);
    all.addAll(PatternFile.read(amongFile));
    return all;
  }
}
