package dev.hushmax.api.question;

import dev.hushmax.api.Estimate;
import dev.hushmax.api.Job;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Measure;
import dev.hushmax.protocol.run.QuestionCalibration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The 95% intervals of one measure, by the exact law of the noise. A count or a difference of
 * counts is one sum. A rate has two and a comparison of rates four, which share the 5%.
 */
public final class Intervals {
  private static final double MISS = 0.05;

  private final Measure measure;
  private final boolean compares;
  private final long margin;
  private final long minusMargin;

  /**
   * @param added how many noisy counts the first side adds up
   * @param subtracted how many the second does; 0 if nothing is compared
   */
  Intervals(QuestionCalibration noise, Measure measure, int added, int subtracted) {
    this.measure = measure;
    compares = subtracted > 0;
    if (measure == Measure.COUNT) {
      margin = margin(noise, added + subtracted, 1);
      minusMargin = 0;
    } else {
      margin = margin(noise, added, compares ? 4 : 2);
      minusMargin = compares ? margin(noise, subtracted, 4) : 0;
    }
  }

  /** With 95% confidence, none of so many sums of so many counts each is off by more. */
  static long margin(QuestionCalibration noise, int counts, long sums) {
    return noise.countMargin(counts, 1 - MISS / sums);
  }

  Bounds of(long count, long persons, long minusCount, long minusPersons) {
    if (measure == Measure.COUNT) {
      return Bounds.count(count - minusCount, margin);
    }
    Bounds rate = Bounds.rate(count, persons, margin);
    if (!compares) {
      return rate;
    }
    Bounds other = Bounds.rate(minusCount, minusPersons, minusMargin);
    return measure == Measure.RATE
        ? rate.minus(other)
        : rate.over(other, 1.0 / Math.max(1, minusPersons + minusMargin));
  }

  /** Whether an answer has counts, and persons to divide them by. Differences have no rate. */
  public static boolean givesRates(JobRequest asked, Job.Result result) {
    return asked.minus() == null
        && result.groups() != null
        && result.groups().stream().anyMatch(list -> list.persons() != null)
        && result.items().stream().anyMatch(item -> item.count() != null);
  }

  /** Gives each item of an answer that {@link #givesRates} its rate. */
  public static Job.Result withRates(Job.Result result, QuestionCalibration noise) {
    Intervals rates = new Intervals(noise, Measure.RATE, 1, 0);
    Map<@Nullable Map<String, String>, @Nullable Long> persons = new HashMap<>();
    Objects.requireNonNull(result.groups())
        .forEach(list -> persons.put(list.group(), list.persons()));
    List<Job.RankedItem> items =
        result.items().stream()
            .map(
                item -> {
                  long count = Objects.requireNonNull(item.count());
                  long among = Objects.requireNonNull(persons.get(item.group()));
                  Estimate rate = rates.of(count, among, 0, 0).estimate();
                  return new Job.RankedItem(
                      item.rank(),
                      item.index(),
                      item.code(),
                      item.label(),
                      item.group(),
                      count,
                      rate);
                })
            .toList();
    return new Job.Result(items, result.groups(), result.personsCapped(), result.countsOmitted());
  }
}
