package dev.hushmax.cli.internal.study;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Match;
import dev.hushmax.api.Period;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.api.internal.Fields;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The terms that decide what is counted in a file. A mixin. */
public final class CountingOptions {
  @Option(
      names = "--match",
      paramLabel = "EXACT|PREFIX",
      description = "With PREFIX, a code counts for the longest item that it starts with.")
  private @Nullable Match match;

  @Option(
      names = "--period",
      paramLabel = "FROM..TO",
      description = "Only records dated within these days count, as in 2025-01-01..2025-12-31.")
  private @Nullable String period;

  @Option(
      names = "--max-count",
      paramLabel = "N",
      description = "The largest count in one submission. Default: 1000000.")
  private @Nullable Integer maxCount;

  public boolean given() {
    return match != null || period != null || maxCount != null;
  }

  public StudyRequest.Builder applyTo(StudyRequest.Builder request) {
    return request.match(match).period(period == null ? null : parse(period)).maxCount(maxCount);
  }

  private static Period parse(String period) {
    String[] ends = period.split("\\.\\.|[/,:]", -1);
    try {
      return new Period(LocalDate.parse(ends[0]), LocalDate.parse(ends.length == 2 ? ends[1] : ""));
    } catch (java.time.DateTimeException e) {
      throw new InputException(
          "--period must be two days such as 2025-01-01..2025-12-31, but is "
              + Fields.quote(period)
              + ".",
          e);
    }
  }
}
