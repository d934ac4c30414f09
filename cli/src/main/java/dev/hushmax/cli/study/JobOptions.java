package dev.hushmax.cli.study;

import dev.hushmax.api.InputException;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.question.Questions;
import dev.hushmax.protocol.GroupPersons;
import dev.hushmax.protocol.Noise;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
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

  @Mixin private ChoiceOptions choice = new ChoiceOptions();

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
        choice
            .job(Fields.required("--epsilon", epsilon))
            .top(table ? Integer.valueOf(0) : top)
            .noise(noise)
            .truncateBits(truncateBits)
            .minCount(minCount)
            .counts(counts || table)
            .countEpsilon(countEpsilon)
            .persons(persons)
            .build();
    Questions.parameters(request);
    return request;
  }
}
