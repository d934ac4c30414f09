package dev.hushmax.cli.internal.study;

import dev.hushmax.api.JobRequest;
import dev.hushmax.api.internal.Fields;
import dev.hushmax.protocol.Noise;
import java.math.BigDecimal;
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

  @Option(names = "--top", paramLabel = "N", description = "Items to rank, 1 to 100. Default: 1.")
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
      description = "End the list where counts fall to about this.")
  private @Nullable Integer minCount;

  /** The request, with its ranges and combinations checked. */
  public JobRequest request() {
    JobRequest request =
        new JobRequest(Fields.required("--epsilon", epsilon), top, noise, truncateBits, minCount);
    request.parameters();
    return request;
  }
}
