package dev.hushmax.api.question;

import static java.util.Objects.requireNonNullElse;

import dev.hushmax.api.Accuracy;
import dev.hushmax.api.Groups;
import dev.hushmax.api.InputException;
import dev.hushmax.api.Item;
import dev.hushmax.api.Job;
import dev.hushmax.api.JobPreview;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.check.Decimals;
import dev.hushmax.api.check.Fields;
import dev.hushmax.protocol.Answer;
import dev.hushmax.protocol.Epsilon;
import dev.hushmax.protocol.Noise;
import dev.hushmax.protocol.Order;
import dev.hushmax.protocol.ParameterException;
import dev.hushmax.protocol.Population;
import dev.hushmax.protocol.Question;
import dev.hushmax.protocol.QuestionCalibration;
import dev.hushmax.protocol.QuestionParameters;
import dev.hushmax.protocol.QuestionShape;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What a job asks of a study. It follows from the request and the study's public terms alone. */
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
          job.countEpsilon());
    } catch (ParameterException e) {
      throw InputException.of(e);
    }
  }

  /** The request in its one spelling, with the defaults of top, noise and truncateBits. */
  public static JobRequest settled(JobRequest job) {
    QuestionParameters parameters = parameters(job);
    BigDecimal countEpsilon = parameters.countEpsilon();
    return new JobRequest(
        Decimals.plain(parameters.epsilon().value()),
        parameters.top(),
        parameters.noise(),
        parameters.truncateBits(),
        job.minCount(),
        job.among(),
        job.except(),
        job.within(),
        job.by(),
        job.minus(),
        job.order(),
        job.counts(),
        countEpsilon == null ? null : Decimals.plain(countEpsilon));
  }

  /** Refuses a name, a value or a pattern that does not fit the study. */
  public static Question resolve(JobRequest job, Groups groups, ItemChoice items) {
    List<Question.Sum> lists =
        GroupChoice.lists(groups, job).stream()
            .map(list -> new Question.Sum(list.added(), list.subtracted()))
            .toList();
    return Question.of(groups.cells(items.size()), items.taken(job), lists);
  }

  /** Refuses what is left to refuse: too many results, or scores that do not fit the ring. */
  public static JobPreview preview(
      JobRequest job, Groups groups, QuestionShape shape, Population population) {
    QuestionParameters parameters = parameters(job);
    QuestionCalibration noise;
    try {
      noise = QuestionCalibration.of(population, shape, parameters);
    } catch (ParameterException e) {
      throw InputException.of(e);
    }
    return new JobPreview(
        QuestionWords.sentence(job, groups),
        shape.lists(),
        shape.items(),
        new Job.Privacy(
            Decimals.plain(parameters.epsilon().value()),
            noise.delta(),
            noise.lambda(),
            noise.countLambda()),
        accuracy(noise.errorBound(), noise.suggestedMinCount(), noise.countErrorBound()));
  }

  /** Both bounds hold with 95% confidence. */
  public static Accuracy accuracy(
      long errorBound, long suggestedMinCount, @Nullable Long countErrorBound) {
    return new Accuracy(errorBound, 0.95, suggestedMinCount, countErrorBound);
  }

  /** Gives an answer's lists and items their names. */
  public static Job.Result result(
      JobRequest job, Groups groups, Answer answer, IntFunction<Item> items) {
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
    return new Job.Result(ranked, listed.isEmpty() ? null : listed);
  }
}
