package dev.hushmax.api.question;

import static java.util.Objects.requireNonNullElse;

import dev.hushmax.api.Accuracy;
import dev.hushmax.api.Groups;
import dev.hushmax.api.InputException;
import dev.hushmax.api.Item;
import dev.hushmax.api.Job;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.check.Decimals;
import dev.hushmax.api.check.Fields;
import dev.hushmax.protocol.Answer;
import dev.hushmax.protocol.Epsilon;
import dev.hushmax.protocol.Noise;
import dev.hushmax.protocol.Order;
import dev.hushmax.protocol.ParameterException;
import dev.hushmax.protocol.QuestionParameters;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The defaults of a job's parameters, and the names in its answer. */
public final class Questions {
  private Questions() {}

  /** Refuses whatever is wrong with the request itself. */
  public static QuestionParameters parameters(JobRequest job) {
    int truncateBits = requireNonNullElse(job.truncateBits(), 0);
    if (truncateBits > 0 && job.by() != null) {
      throw InputException.ofField(
          "truncateBits", "cannot be combined with by. Leave out one of the two.");
    }
    try {
      return new QuestionParameters(
          Epsilon.of(Fields.required("epsilon", job.epsilon())),
          requireNonNullElse(job.top(), 1),
          requireNonNullElse(job.noise(), Noise.JOINT),
          truncateBits,
          job.minCount(),
          requireNonNullElse(job.order(), Order.HIGHEST),
          job.counts() != null,
          job.countEpsilon(),
          job.persons());
    } catch (ParameterException e) {
      throw InputException.of(e);
    }
  }

  /** The request in its one spelling, with the defaults of top, noise and truncateBits. */
  public static JobRequest settled(JobRequest job) {
    QuestionParameters parameters = parameters(job);
    BigDecimal countEpsilon = parameters.countEpsilon();
    return job.toBuilder()
        .epsilon(Decimals.plain(parameters.epsilon().value()))
        .top(parameters.top())
        .noise(parameters.noise())
        .truncateBits(parameters.truncateBits())
        .countEpsilon(countEpsilon == null ? null : Decimals.plain(countEpsilon))
        .build();
  }

  /**
   * Whether the job's lists end at the suggested {@code minCount} unless it says otherwise, and 0
   * stands for no floor. A difference of 0 is a real score, and truncation is there to make the
   * paper's mechanism cheap.
   */
  public static boolean hasDefaultFloor(JobRequest job) {
    QuestionParameters parameters = parameters(job);
    return parameters.top() > 0
        && parameters.order() == Order.HIGHEST
        && parameters.truncateBits() == 0
        && job.minus() == null;
  }

  /** The request as it is shown: a floor that was left to the default is filled in. */
  public static JobRequest inForce(JobRequest job, @Nullable Integer floor) {
    return job.minCount() == null ? job.toBuilder().minCount(floor).build() : job;
  }

  /** The floor of a request in force; null if it has none. */
  public static @Nullable Integer floor(JobRequest inForce) {
    Integer stated = inForce.minCount();
    return stated != null && stated == 0 && hasDefaultFloor(inForce) ? null : stated;
  }

  /** Both bounds hold with 95% confidence. */
  public static Accuracy accuracy(
      long errorBound, long suggestedMinCount, @Nullable Long countErrorBound) {
    return new Accuracy(errorBound, 0.95, suggestedMinCount, countErrorBound);
  }

  /**
   * Gives an answer's lists and items their names. {@code lookUp} is told all the indexes at once.
   *
   * @param omitted the counts of a table that the answer has no room for
   */
  public static Job.Result result(
      JobRequest job,
      Groups groups,
      Answer answer,
      int omitted,
      Function<int[], IntFunction<Item>> lookUp) {
    IntFunction<Item> items =
        lookUp.apply(
            answer.lists().stream()
                .flatMap(list -> list.items().stream())
                .mapToInt(Integer::intValue)
                .toArray());
    List<GroupChoice.Chosen> lists = GroupChoice.lists(groups, job);
    List<Job.RankedItem> ranked = new ArrayList<>();
    List<Job.ListedGroup> listed = new ArrayList<>();
    for (int list = 0; list < lists.size(); list++) {
      Answer.Listing listing = answer.lists().get(list);
      Map<String, String> group = job.by() == null ? null : lists.get(list).group();
      if (group != null || listing.persons() != null) {
        listed.add(new Job.ListedGroup(group, listing.persons()));
      }
      for (int place = 0; place < listing.items().size(); place++) {
        int index = listing.items().get(place);
        Item item = items.apply(index);
        ranked.add(
            new Job.RankedItem(
                place + 1,
                index,
                item.code(),
                item.label(),
                group,
                listing.counts().isEmpty() ? null : listing.counts().get(place)));
      }
    }
    return new Job.Result(
        ranked,
        listed.isEmpty() ? null : listed,
        answer.personsCapped(),
        omitted == 0 ? null : omitted);
  }
}
