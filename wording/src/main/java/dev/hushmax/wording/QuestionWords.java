package dev.hushmax.wording;

import static java.util.Objects.requireNonNullElse;

import dev.hushmax.api.Groups;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Measure;
import dev.hushmax.api.Periods;
import dev.hushmax.api.check.GroupNames;
import dev.hushmax.api.question.Questions;
import dev.hushmax.protocol.GroupPersons;
import dev.hushmax.protocol.Order;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A job's question as one sentence. */
public final class QuestionWords {
  private static final int NAMED = 6;

  /**
   * A difference between two slices of the period.
   *
   * @param isRise whether it is the later one minus the earlier
   */
  private record Change(String earlier, String later, boolean isRise) {
    static @Nullable Change of(JobRequest job, Groups groups) {
      Map<String, List<String>> minus = job.minus();
      if (minus == null || job.within() == null || minus.size() > 1) {
        return null;
      }
      int added = sliceIn(job.within(), groups);
      int subtracted = sliceIn(minus, groups);
      return added < 1 || subtracted < 1
          ? null
          : new Change(
              groups.slices().get(Math.min(added, subtracted)),
              groups.slices().get(Math.max(added, subtracted)),
              added > subtracted);
    }

    private static int sliceIn(Map<String, List<String>> choice, Groups groups) {
      List<String> slices = choice.get(GroupNames.PERIOD);
      return slices == null ? -1 : groups.slices().indexOf(slices.get(0));
    }

    String span() {
      return " from " + earlier + " to " + later;
    }

    /** What a positive score is. */
    String noun() {
      return isRise ? "rise" : "fall";
    }
  }

  private final JobRequest job;
  private final Measure measured;
  private final int top;
  private final @Nullable Change change;
  private final Map<String, List<String>> minus;

  /** The filters that hold for both sides of a difference, or for a plain count. */
  private final Map<String, List<String>> shared;

  /** The filters that {@code minus} replaces. */
  private final Map<String, List<String>> added;

  private QuestionWords(JobRequest job, Groups groups, Measure measured) {
    this.measured = measured;
    this.job = job;
    top = Questions.parameters(job).top();
    change = Change.of(job, groups);
    minus = requireNonNullElse(job.minus(), Map.of());
    shared = new LinkedHashMap<>(requireNonNullElse(job.within(), Map.of()));
    added = new LinkedHashMap<>(shared);
    shared.keySet().removeAll(minus.keySet());
    added.keySet().retainAll(minus.keySet());
  }

  /** Such as "Which 3 items among 390..459 are the most common, for each sex?" */
  public static String sentence(JobRequest job, Groups groups) {
    return sentence(job, groups, Measure.COUNT);
  }

  /** The same for a view, which may ask for rates. */
  static String sentence(JobRequest job, Groups groups, Measure measure) {
    return new QuestionWords(job, groups, measure).sentence(groups.periods());
  }

  private String sentence(@Nullable Periods periods) {
    StringBuilder text = new StringBuilder();
    if (shared.isEmpty()) {
      text.append(main());
    } else if (minus.isEmpty()) {
      text.append(main()).append(' ').append(place(shared));
    } else {
      text.append(place(shared)).append(", ").append(main());
    }
    if (job.by() != null) {
      text.append(", for each ")
          .append(Phrases.list(job.by().stream().map(name -> noun(name, periods)).toList(), "and"));
    }
    String measure = change == null ? AnswerWords.score(job) : change.noun();
    if (Questions.floor(job) != null) {
      text.append(", down to a ").append(measure).append(" of about ").append(job.minCount());
    }
    if (top > 0 && job.counts() != null && !AnswerWords.countsItems(job)) {
      text.append(
          minus.isEmpty()
              ? ", and how many persons are there"
              : ", and what is the difference in persons");
    } else if (top > 0 && job.counts() != null) {
      String counted = change == null || job.order() != Order.LOWEST ? measure : "difference";
      text.append(
          top == 1 ? ", and what is its " + counted : ", and what are their " + counted + "s");
      if (change != null && !counted.equals(measure)) {
        text.append(" (").append(sides()).append(')');
      }
    }
    text.setCharAt(0, Character.toUpperCase(text.charAt(0)));
    return text.append('?').toString();
  }

  private String main() {
    String items =
        (job.among() == null ? "" : " among " + some(job.among(), "and"))
            + (job.except() == null ? "" : " (except " + some(job.except(), "and") + ")");
    String which = (top == 1 ? "which item" : "which " + top + " items") + items;
    boolean lowest = job.order() == Order.LOWEST;
    if (measured != Measure.COUNT && job.persons() != GroupPersons.ONLY) {
      return top == 0
          ? "what is the " + rates(" of each item" + items)
          : which
              + (top == 1 ? " has the " : " have the ")
              + (lowest ? "lowest " : "highest ")
              + rates("");
    }
    String counted =
        AnswerWords.countsItems(job) ? "the count of each item" + items : "the number of persons";
    if (top == 0 && change != null) {
      return "by how much did " + counted + " " + change.noun() + change.span();
    }
    if (top == 0) {
      return minus.isEmpty()
          ? "what is " + counted
          : "what is the difference in " + counted + ": " + sides();
    }
    if (change != null) {
      return which + (change.isRise() == lowest ? " fell most" : " rose most") + change.span();
    }
    return minus.isEmpty()
        ? which + (top == 1 ? " is the " : " are the ") + (lowest ? "least" : "most") + " common"
        : which
            + (top == 1 ? " has the " : " have the ")
            + (lowest ? "lowest" : "highest")
            + " difference in counts: "
            + sides();
  }

  private String rates(String ofWhat) {
    if (minus.isEmpty()) {
      return "rate" + ofWhat;
    }
    return measured == Measure.RATE
        ? "difference in rates" + ofWhat + ": " + sides()
        : "ratio of rates" + ofWhat + ": " + place(added) + ", over " + place(minus);
  }

  private String sides() {
    return place(added) + ", minus " + place(minus);
  }

  private static String place(Map<String, List<String>> choice) {
    List<String> conditions = new ArrayList<>();
    choice.forEach(
        (name, values) -> {
          if (!name.equals(GroupNames.PERIOD)) {
            conditions.add(name + " is " + some(values, "or"));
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
    return ("in " + some(named, "and") + " " + where).strip();
  }

  private static String noun(String name, @Nullable Periods periods) {
    return periods != null && name.equals(GroupNames.PERIOD)
        ? periods.name().toLowerCase(Locale.ROOT)
        : name;
  }

  private static String some(List<String> words, String conjunction) {
    return words.size() > NAMED ? Phrases.some(words, NAMED - 1) : Phrases.list(words, conjunction);
  }
}
