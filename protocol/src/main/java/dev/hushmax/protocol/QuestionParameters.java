package dev.hushmax.protocol;

import java.math.BigDecimal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What an analyst chooses for one job, besides its {@link Question}.
 *
 * @param epsilon the privacy cost of all lists and all counts
 * @param top the length of each list, 1 to 100; or 0 for a table, which counts every item
 * @param noise how the noise is made
 * @param truncateBits low bits dropped before comparing, 0 to 24; only for one plain winner
 * @param minCount the public score, 0 to 10^9, of a virtual item that ends a list when it wins
 * @param order which end is ranked first
 * @param counts whether each listed item's score is reported, with noise
 * @param countEpsilon the part of epsilon that pays for counts; null for a quarter
 * @param persons whether the counts include each list's persons; null for wherever the study has
 *     them
 */
public record QuestionParameters(
    Epsilon epsilon,
    int top,
    Noise noise,
    int truncateBits,
    @Nullable Integer minCount,
    Order order,
    boolean counts,
    @Nullable BigDecimal countEpsilon,
    @Nullable GroupPersons persons) {
  /** The longest list. */
  public static final int MAX_TOP = 100;

  /** The most items that an {@link Answer} holds, over all its lists. */
  public static final int MAX_RESULTS = 10_000;

  /** The most item counts in a table. */
  public static final int MAX_TABLE = 1 << 21;

  private static final int MAX_TRUNCATE_BITS = 24;
  private static final BigDecimal USUAL_COUNT_SHARE = new BigDecimal("0.25");

  /** Checks ranges and combinations, and throws {@link ParameterException}. */
  public QuestionParameters {
    Objects.requireNonNull(epsilon, "epsilon");
    Objects.requireNonNull(noise, "noise");
    Objects.requireNonNull(order, "order");
    if (top == 0 && !counts) {
      throw new ParameterException(
          "top",
          "top is 0. Choose a value from 1 to 100, or ask for counts, which need no ranking.");
    }
    ParameterException.requireRange("top", top, counts ? 0 : 1, MAX_TOP);
    ParameterException.requireRange("truncateBits", truncateBits, 0, MAX_TRUNCATE_BITS);
    if (minCount != null) {
      ParameterException.requireRange("minCount", minCount, 0, Population.MAX_COUNT);
    }
    if (truncateBits > 0 && top > 1) {
      throw new ParameterException(
          "truncateBits",
          "truncateBits cannot be combined with a top above 1, because the privacy of truncation"
              + " is proved for one winner only. Set truncateBits to 0 or top to 1.");
    }
    boolean lowest = order == Order.LOWEST;
    if (top == 0) {
      String why = "a top of 0, which ranks nothing and spends all of epsilon on counts";
      refuse(minCount != null, "minCount", why);
      refuse(lowest, "order", why);
      refuse(countEpsilon != null, "countEpsilon", why);
    }
    refuse(lowest && minCount != null, "minCount", "the order LOWEST");
    refuse(lowest && truncateBits > 0, "truncateBits", "the order LOWEST");
    refuse(counts && truncateBits > 0, "truncateBits", "counts");
    if (countEpsilon != null) {
      countEpsilon = checkedPart(countEpsilon, epsilon, counts);
    }
    if (persons != null && !counts) {
      throw new ParameterException(
          "persons", "persons says what the counts include. Ask for counts too, or leave it out.");
    }
  }

  /** A job whose counts, if any, include the persons wherever the study has them. */
  public QuestionParameters(
      Epsilon epsilon,
      int top,
      Noise noise,
      int truncateBits,
      @Nullable Integer minCount,
      Order order,
      boolean counts,
      @Nullable BigDecimal countEpsilon) {
    this(epsilon, top, noise, truncateBits, minCount, order, counts, countEpsilon, null);
  }

  /** What the counts cost: nothing without them, and all of epsilon when nothing is ranked. */
  public BigDecimal epsilonForCounts() {
    if (!counts || top == 0) {
      return counts ? epsilon.value() : BigDecimal.ZERO;
    }
    return countEpsilon != null
        ? countEpsilon
        : epsilon.value().multiply(USUAL_COUNT_SHARE).stripTrailingZeros();
  }

  /** The counts that the job opens, if it has counts and a question of this shape. */
  public CountLayout countsOf(QuestionShape shape) {
    int items = persons == GroupPersons.ONLY ? 0 : top == 0 ? shape.items() : top;
    QuestionShape.Cap cap = shape.cap();
    return new CountLayout(
        shape.lists(),
        items,
        shape.persons() && persons != GroupPersons.WITHOUT,
        top == 0 && cap != null && items > cap.items());
  }

  /** Refuses what does not go with a question of this shape. */
  public void check(QuestionShape shape) {
    if (top > shape.items()) {
      throw new ParameterException(
          "top",
          "top is %d, but there are only %d items. Choose a top of at most that."
              .formatted(top, shape.items()));
    }
    if (persons != null && persons != GroupPersons.WITHOUT && !shape.persons()) {
      throw new ParameterException(
          "persons",
          "persons is %s, but the study does not count persons. Leave it out, or use a study with countPersons."
              .formatted(persons));
    }
    int each = top == 0 ? countsOf(shape).items() : top;
    if (each > MAX_TOP && shape.cap() == null) {
      throw new ParameterException(
          "among",
          "A table of a study with no cap counts at most %d items, and this one has %d. Name fewer in among, or use a study with maxItemsPerPerson."
              .formatted(MAX_TOP, each));
    }
    int most = top == 0 ? MAX_TABLE : MAX_RESULTS;
    if (each * shape.lists() > most) {
      throw new ParameterException(
          top == 0 ? "among" : "top",
          "%d lists of %d items make %d results, and a %s gives at most %d. Ask for fewer items or fewer lists."
              .formatted(
                  shape.lists(), each, each * shape.lists(), top == 0 ? "table" : "job", most));
    }
    refuse(truncateBits > 0 && shape.lists() > 1, "truncateBits", "by");
    refuse(truncateBits > 0 && shape.subtracted() > 0, "truncateBits", "minus");
  }

  private static BigDecimal checkedPart(BigDecimal part, Epsilon whole, boolean counts) {
    if (!counts) {
      throw new ParameterException(
          "countEpsilon", "countEpsilon pays for counts. Ask for counts too, or leave it out.");
    }
    if (part.signum() <= 0 || part.compareTo(whole.value()) >= 0) {
      throw new ParameterException(
          "countEpsilon",
          "countEpsilon is a part of epsilon. Choose a value above 0 and below " + whole + ".");
    }
    return Epsilon.shortest("countEpsilon", part);
  }

  private static void refuse(boolean combined, String field, String other) {
    if (combined) {
      throw new ParameterException(
          field, field + " cannot be combined with " + other + ". Leave out one of the two.");
    }
  }
}
