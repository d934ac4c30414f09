package dev.hushmax.cli.study;

import dev.hushmax.api.InputException;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.question.Questions;
import dev.hushmax.protocol.GroupPersons;
import dev.hushmax.protocol.Noise;
import dev.hushmax.protocol.Order;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A job's parameters. A mixin. */
public final class JobOptions {
  @Option(
      names = "--epsilon",
      required = true,
      paramLabel = "E",
      description = "The privacy to spend, 0.0001 to 20. Less is more private and less accurate.")
  private @Nullable BigDecimal epsilon;

  @Option(
      names = "--top",
      paramLabel = "N",
      description =
          "Items to rank in each list, 1 to 100. Default: 1. With --counts, 0 makes a table.")
  private @Nullable Integer top;

  @Option(
      names = "--noise",
      paramLabel = "JOINT|SUMMED",
      description = "JOINT (default) is more accurate; SUMMED is cheaper.")
  private @Nullable Noise noise;

  @Option(
      names = "--truncate-bits",
      paramLabel = "N",
      description = "Low bits to round away, for less traffic. Only with --top 1. Default: 0.")
  private @Nullable Integer truncateBits;

  @Option(
      names = "--min-count",
      paramLabel = "N",
      description =
          "End the list where counts fall to about this; 0 for no floor. Default: what keeps items that nobody has off it.")
  private @Nullable Integer minCount;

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

  @Option(names = "--lowest", description = "Rank from the lowest count up.")
  private boolean lowest;

  @Option(names = "--counts", description = "Also report each listed item's count, with noise.")
  private boolean counts;

  @Option(
      names = "--count-epsilon",
      paramLabel = "E",
      description = "The part of --epsilon that pays for counts. Default: a quarter.")
  private @Nullable BigDecimal countEpsilon;

  @Option(names = "--table", description = "Rank nothing, and count every item: --top 0 --counts.")
  private boolean table;

  @Option(
      names = "--persons",
      paramLabel = "WITH|WITHOUT|ONLY",
      description =
          "Whether counts include the groups' persons. Default: WITH, but WITHOUT for a table of several periods under a cap.")
  private @Nullable GroupPersons persons;

  /** The request, checked as far as it can be without the study. */
  public JobRequest request() {
    if (table && top != null && top != 0) {
      throw new InputException(
          "--table ranks nothing, so it takes no --top. Leave that out, and rank the finished table with: hushmax job view ID --top "
              + top);
    }
    JobRequest request =
        JobRequest.builder(Fields.required("--epsilon", epsilon))
            .top(table ? Integer.valueOf(0) : top)
            .noise(noise)
            .truncateBits(truncateBits)
            .minCount(minCount)
            .among(among())
            .except(except)
            .within(NamedValues.all("--within", within, "sex=female"))
            .by(by)
            .minus(NamedValues.all("--minus", minus, "period=2025-Q1"))
            .order(lowest ? Order.LOWEST : null)
            .counts(counts || table)
            .countEpsilon(countEpsilon)
            .persons(persons)
            .build();
    Questions.parameters(request);
    return request;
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
