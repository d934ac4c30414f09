package dev.hushmax.lab.internal.bench;

import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What a run cost, or the mean of a few runs in a row. */
record Sample(long bytes, int rounds, double millis) {
  static Sample mean(int runs, Supplier<Sample> run) {
    List<Sample> all = Stream.generate(run).limit(runs).toList();
    double millis = all.stream().mapToDouble(Sample::millis).sum() / runs;
    return new Sample(all.get(0).bytes(), all.get(0).rounds(), millis);
  }

  /** Of an even number, the slower of the middle two. */
  static Sample median(List<Sample> samples) {
    return samples.stream()
        .sorted(Comparator.comparingDouble(Sample::millis))
        .toList()
        .get(samples.size() / 2);
  }

  static double millisSince(long nanoTime) {
    return (System.nanoTime() - nanoTime) / 1e6;
  }

  /** To two decimals. */
  static double rounded(double value) {
    return Math.round(value * 100) / 100.0;
  }
}
