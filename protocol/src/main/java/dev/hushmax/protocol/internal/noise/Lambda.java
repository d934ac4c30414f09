package dev.hushmax.protocol.internal.noise;

import dev.hushmax.protocol.CountLayout;
import dev.hushmax.protocol.Neighbours;
import dev.hushmax.protocol.Population;
import dev.hushmax.protocol.QuestionParameters;
import dev.hushmax.protocol.QuestionShape;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * The decay {@code lambda} of the geometric noise that gives a job its epsilon, rounded down.
 *
 * <p>Without truncation: raising each of N winners' noise by 2 (1 if all counts move the same way)
 * turns any outcome into the same outcome on a neighbour, and costs {@code e^lambda} for each unit.
 *
 * <p>With truncation by {@code gamma}, the largest rival is a mixture of shifted geometrics, so the
 * worst case is one rival just under a rounding boundary. Moving it over the boundary with chance
 * {@code 1 - q} asks {@code gamma} more of the winner's noise, so the loss is {@code ln(1 + (1 - q)
 * * e^(gamma * lambda))}, and {@code lambda} more if the winner's own count falls too.
 */
public final class Lambda {
  private static final MathContext ROUNDING = new MathContext(12, RoundingMode.DOWN);
  private static final MathContext FINE = new MathContext(Interval.USUAL_DIGITS, RoundingMode.DOWN);
  private static final int BISECTIONS = 100;

  private Lambda() {}

  /** The decay of the noise on every score that is ranked. */
  public static BigDecimal forRanking(
      Population population, QuestionShape shape, QuestionParameters job) {
    BigDecimal epsilon =
        job.epsilon()
            .value()
            .subtract(job.epsilonForCounts())
            .divide(
                BigDecimal.valueOf((long) population.sitesPerPerson() * slicesMoved(shape)), FINE);
    boolean replace = population.neighbours() == Neighbours.REPLACE;
    if (job.truncateBits() == 0) {
      return epsilon.divide(BigDecimal.valueOf((replace ? 2L : 1L) * job.top()), ROUNDING);
    }
    long gamma = 1L << job.truncateBits();
    BigDecimal lambda = new BigDecimal(guess(epsilon.doubleValue(), gamma, replace), ROUNDING);
    while (!isPrivate(lambda, epsilon, gamma, replace)) {
      lambda = lambda.subtract(lambda.ulp());
    }
    return lambda;
  }

  /**
   * A person is in one group of each slice of each of their submissions, and pays for every slice
   * in which they can have an item. Under a cap, those are the first and {@code L} of the others.
   */
  private static int slicesMoved(QuestionShape shape) {
    QuestionShape.Cap cap = shape.cap();
    return cap == null
        ? shape.slices()
        : Math.min(shape.slices(), cap.items() + cap.allowances() - 1);
  }

  /** The decay of both draws on each count. */
  static BigDecimal forCounts(Population population, QuestionShape shape, QuestionParameters job) {
    long moved = sensitivity(population.neighbours(), shape, job.countsOf(shape));
    return job.epsilonForCounts()
        .divide(
            BigDecimal.valueOf(Math.multiplyExact(moved, population.sitesPerPerson())), ROUNDING);
  }

  /**
   * {@code Delta}: how far one person moves all the counts together, through one submission. In a
   * slice that feeds one list with one sign, whoever replaces them moves the same counts the other
   * way. That saves nothing under a cap, since the two can have different items.
   */
  private static long sensitivity(Neighbours neighbours, QuestionShape shape, CountLayout counts) {
    long persons = neighbours == Neighbours.REPLACE ? 2 : 1;
    long perPlace = (shape.splitsSlice() ? persons : 1) * shape.slices();
    QuestionShape.Cap cap = shape.cap();
    long items = perPlace * counts.items();
    return (cap == null ? items : Math.min(items, persons * cap.allowances() * cap.items()))
        + (counts.persons() ? perPlace : 0)
        + (counts.capped() ? 1 : 0);
  }

  /** StrictMath gives every server the same guess, and {@link #isPrivate} has the last word. */
  private static double guess(double epsilon, long gamma, boolean replace) {
    double low = 0;
    double high = epsilon;
    for (int i = 0; i < BISECTIONS; i++) {
      double lambda = (low + high) / 2;
      double loss = StrictMath.log1p(-StrictMath.expm1(-lambda) * StrictMath.exp(gamma * lambda));
      if (loss + (replace ? lambda : 0) <= epsilon) {
        low = lambda;
      } else {
        high = lambda;
      }
    }
    return low;
  }

  private static boolean isPrivate(
      BigDecimal lambda, BigDecimal epsilon, long gamma, boolean replace) {
    Interval one = Interval.of(1);
    Interval step = Interval.exp(lambda.multiply(BigDecimal.valueOf(gamma)));
    Interval ratio = one.plus(one.minus(Interval.exp(lambda.negate())).times(step));
    return ratio.isAtMost(Interval.exp(replace ? epsilon.subtract(lambda) : epsilon));
  }
}
