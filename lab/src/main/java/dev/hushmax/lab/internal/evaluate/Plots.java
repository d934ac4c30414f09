package dev.hushmax.lab.internal.evaluate;

import dev.hushmax.lab.internal.plot.LineChart;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Mean error against epsilon on logarithmic axes, as in the paper. */
final class Plots {
  private Plots() {}

  /** Every mechanism without truncation. */
  static LineChart mechanisms(String name, Map<Variant, List<Measurement>> results) {
    return chart(name, results, variant -> variant.remainingBits() == null);
  }

  /** The mechanisms that were truncated, with and without. */
  static LineChart truncation(String name, Map<Variant, List<Measurement>> results) {
    Set<Variant> whole =
        results.keySet().stream()
            .filter(variant -> variant.remainingBits() != null)
            .map(variant -> new Variant(variant.mechanism(), variant.committee(), null))
            .collect(Collectors.toSet());
    return chart(
        name + ", truncated to r bits",
        results,
        variant -> variant.remainingBits() != null || whole.contains(variant));
  }

  private static LineChart chart(
      String title, Map<Variant, List<Measurement>> results, Predicate<Variant> shown) {
    LineChart chart =
        new LineChart(title, LineChart.Axis.log("ε"), LineChart.Axis.log("mean error"));
    results.forEach(
        (variant, rows) -> {
          if (shown.test(variant)) {
            chart.line(
                variant.title(),
                variant.mechanism().isProtocol() ? LineChart.Style.SOLID : LineChart.Style.DASHED,
                rows.stream()
                    .map(row -> new LineChart.Point(row.epsilon().doubleValue(), row.meanError()))
                    .toList());
          }
        });
    return chart;
  }
}
