package dev.hushmax.wording;

import static java.util.Objects.requireNonNull;

import dev.hushmax.api.Estimate;
import dev.hushmax.api.Job;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Measure;
import dev.hushmax.api.Page;
import dev.hushmax.api.TableView;
import dev.hushmax.api.Terms;
import dev.hushmax.api.ViewRequest;
import dev.hushmax.api.question.Questions;
import dev.hushmax.api.question.ResolvedView;
import dev.hushmax.protocol.CountTable;
import dev.hushmax.protocol.Order;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A view of a table with the words that go with it. */
public final class ViewWords {
  private static final int DIGITS = 3;

  private ViewWords() {}

  /** Joins a page of a view's rows with its question, its caution and its lists. */
  public static TableView page(ResolvedView view, Page<TableView.ViewRow> rows) {
    return new TableView(
        QuestionWords.sentence(
            view.asked(),
            view.table().job().terms().groups(),
            requireNonNull(view.request().measure())),
        caution(view),
        view.request(),
        view.groups(),
        rows.items(),
        rows.total(),
        rows.next());
  }

  private static String caution(ResolvedView view) {
    ViewRequest asked = view.request();
    JobRequest made = view.table().job().request();
    Terms terms = view.table().job().terms();
    List<String> words = new ArrayList<>();
    words.add("The table is noisy, to protect each person.");
    words.add("Each interval holds the true value with 95% confidence, on its own.");
    words.add(
        "It covers that noise, not sampling"
            + (terms.maxItemsPerPerson() == null
                ? "."
                : " or the cap, which lowers the rates of sicker groups most."));
    if (AnswerWords.ranks(view.asked())) {
      words.add("A ranking leaves out items that cannot be told from 0.");
      if (asked.measure() == Measure.RATIO) {
        words.add(
            "Ratios are ranked by the %s end of their intervals, so that noise puts no rare item first."
                .formatted(asked.order() == Order.LOWEST ? "upper" : "lower"));
      }
    }
    if (asked.measure() == Measure.COUNT && view.asked().minus() != null) {
      words.add(AnswerWords.NOT_RATES);
    }
    if (asked.among() != null && made.among() != null
        || asked.except() != null && made.except() != null) {
      words.add("Items that the table itself leaves out are left out here too.");
    }
    Job.Result totals = totals(view.table().counts());
    JobNotes.cap(terms, totals).ifPresent(words::add);
    JobNotes.ceiling(
            terms,
            made,
            Questions.accuracy(0, 0, view.table().noise().countErrorBound()),
            view.table().counts().layout().persons() ? totals : null)
        .ifPresent(words::add);
    return String.join(" ", words);
  }

  /** No count is above its persons, so these show whether any may have met the study's ceiling. */
  private static Job.Result totals(CountTable counts) {
    return new Job.Result(
        List.of(),
        IntStream.range(0, counts.layout().lists())
            .mapToObj(list -> new Job.ListedGroup(null, counts.persons(list)))
            .toList(),
        counts.personsCapped(),
        null);
  }

  /** What a view's values are, such as "Rate" or "Difference in rates". */
  public static String heading(ViewRequest asked, JobRequest table) {
    boolean compares = asked.minus() != null || table.minus() != null;
    return switch (requireNonNull(asked.measure())) {
      case COUNT -> compares ? "Difference" : "Count";
      case RATE -> compares ? "Difference in rates" : "Rate";
      case RATIO -> "Ratio";
    };
  }

  /** Such as "702 (438 to 966)", "11.2% (9.71% to 12.8%)" or "2.4 (1.3 or more)". */
  public static String estimate(Measure measure, Estimate estimate) {
    BigDecimal high = estimate.high();
    return figure(measure, estimate.value(), RoundingMode.HALF_EVEN)
        + " ("
        + figure(measure, estimate.low(), RoundingMode.FLOOR)
        + (high == null ? " or more" : " to " + figure(measure, high, RoundingMode.CEILING))
        + ")";
  }

  private static String figure(Measure measure, @Nullable BigDecimal value, RoundingMode mode) {
    if (value == null) {
      return "?";
    }
    BigDecimal rounded = value.round(new MathContext(DIGITS, mode));
    if (rounded.signum() != 0) {
      rounded = rounded.setScale(rounded.scale() + DIGITS - rounded.precision());
    }
    return switch (measure) {
      case COUNT -> Phrases.number(value.longValue());
      case RATE -> rounded.movePointRight(2).toPlainString() + "%";
      case RATIO -> rounded.toPlainString();
    };
  }
}
