package dev.hushmax.api.question;

import static java.util.Objects.requireNonNullElse;

import dev.hushmax.api.Groups;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Periods;
import dev.hushmax.api.check.GroupNames;
import dev.hushmax.protocol.Order;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A job's question as one sentence. */
public final class QuestionWords {
  private static final int NAMED = 6;

  private QuestionWords() {}

  /** Such as "Which 3 items among 390..459 are the most common, for each sex?" */
  public static String sentence(JobRequest job, Groups groups) {
    int top = requireNonNullElse(job.top(), 1);
    boolean difference = job.minus() != null;
    String measure = difference ? "difference" : "count";
    StringBuilder text = new StringBuilder();
    if (top == 0) {
      text.append("What is the ")
          .append(difference ? "difference in the count" : "count")
          .append(" of each item")
          .append(items(job));
    } else {
      text.append(top == 1 ? "Which item" : "Which " + top + " items")
          .append(items(job))
          .append(extreme(top, difference, job.order() == Order.LOWEST));
    }
    if (job.within() != null) {
      text.append(difference ? ": " : " ").append(place(job.within()));
    }
    if (job.minus() != null) {
      text.append(", minus ").append(place(job.minus()));
    }
    if (job.by() != null) {
      List<String> names = job.by().stream().map(name -> noun(name, groups.periods())).toList();
      text.append(", for each ").append(some(names, names.size(), "and"));
    }
    if (job.minCount() != null) {
      text.append(", down to a ").append(measure).append(" of about ").append(job.minCount());
    }
    if (top > 0 && job.counts() != null) {
      text.append(
          top == 1 ? ", and what is its " + measure : ", and what are their " + measure + "s");
    }
    return text.append('?').toString();
  }

  private static String items(JobRequest job) {
    return (job.among() == null ? "" : " among " + some(job.among(), NAMED, "and"))
        + (job.except() == null ? "" : " (except " + some(job.except(), NAMED, "and") + ")");
  }

  private static String extreme(int top, boolean difference, boolean lowest) {
    if (difference) {
      return (top == 1 ? " has the " : " have the ")
          + (lowest ? "lowest" : "highest")
          + " difference in counts";
    }
    return (top == 1 ? " is the " : " are the ") + (lowest ? "least" : "most") + " common";
  }

  private static String place(Map<String, List<String>> choice) {
    List<String> conditions = new ArrayList<>();
    choice.forEach(
        (name, values) -> {
          if (!name.equals(GroupNames.PERIOD)) {
            conditions.add(name + " is " + some(values, NAMED, "or"));
          }
        });
    String where = conditions.isEmpty() ? "" : "where " + String.join(" and ", conditions);
    List<String> slices = choice.get(GroupNames.PERIOD);
    if (slices == null) {
      return where;
    }
    List<String> named =
        slices.stream()
            .map(slice -> slice.equals(GroupNames.ALL) ? "the whole period" : slice)
            .toList();
    return ("in " + some(named, NAMED, "and") + " " + where).strip();
  }

  private static String noun(String name, @Nullable Periods periods) {
    return periods != null && name.equals(GroupNames.PERIOD)
        ? periods.name().toLowerCase(Locale.ROOT)
        : name;
  }

  /** Such as "a, b and c", or past {@code most} "a, b and 7 more". */
  static String some(List<String> words, int most, String conjunction) {
    int last = Math.min(words.size(), most) - 1;
    return last == 0
        ? words.get(0)
        : "%s %s %s"
            .formatted(
                String.join(", ", words.subList(0, last)),
                conjunction,
                words.size() > most ? words.size() - last + " more" : words.get(last));
  }
}
