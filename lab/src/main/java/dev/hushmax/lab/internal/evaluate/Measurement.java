package dev.hushmax.lab.internal.evaluate;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One row of results. An error is the largest count less the count of the item that was picked.
 *
 * @param misses the runs whose error was not 0
 * @param sdError the standard deviation of one run's error
 */
record Measurement(
    String mechanism,
    @Nullable Integer servers,
    BigDecimal epsilon,
    @Nullable Integer remainingBits,
    int truncateBits,
    int runs,
    long misses,
    double meanError,
    double sdError) {
  private static final String HEADER =
      "mechanism,servers,epsilon,remaining_bits,truncate_bits,runs,misses,mean_error,sd_error\n";

  /** No cell holds a user's text, so none needs quoting. */
  static String csv(List<Measurement> rows) {
    return rows.stream().map(Measurement::csvRow).collect(Collectors.joining("", HEADER, ""));
  }

  private String csvRow() {
    return String.format(
        Locale.ROOT,
        "%s,%s,%s,%s,%d,%d,%d,%.3f,%.3f\n",
        mechanism,
        Objects.toString(servers, ""),
        epsilon.toPlainString(),
        Objects.toString(remainingBits, ""),
        truncateBits,
        runs,
        misses,
        meanError,
        sdError);
  }
}
