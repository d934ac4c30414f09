package dev.hushmax.protocol.internal.noise;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/**
 * Noise whose binary digits are independent coins, as those of a geometric are.
 *
 * <p>Going from m to m + 1 clears the low digits and sets digit j, so {@code P(m+1) / P(m)} is the
 * odds of j over the product of all lower odds. Each coin's odds are rounded up from q times that
 * product. So {@code P(m+1) >= q P(m)}, which makes the noise a geometric plus something
 * independent, and is all that privacy needs.
 */
public record JointNoiseLaw(List<Coin> coins) implements NoiseLaw {
  private static final int ROUNDING_SHARE = 1024;

  /** Comes up 1 with chance {@code threshold / 2^width}. */
  public record Coin(BigInteger threshold, int width) {
    Interval odds() {
      BigInteger against = BigInteger.ONE.shiftLeft(width).subtract(threshold);
      return exactly(new BigDecimal(threshold)).over(exactly(new BigDecimal(against)));
    }

    double chance() {
      return Math.scalb(threshold.doubleValue(), -width);
    }
  }

  /** The fewest coins, each of the fewest bits, for so many items. */
  public static JointNoiseLaw of(BigDecimal lambda, int items, Interval tolerance) {
    List<Coin> coins = new ArrayList<>();
    Interval least = exactly(Interval.exp(lambda.negate()).high());
    Interval slack = Interval.exp(lambda.divide(BigDecimal.valueOf(ROUNDING_SHARE)));
    while (coins.size() < Integer.SIZE
        && !least.times(Interval.of(2L * items)).isAtMost(tolerance)) {
      Coin coin = narrowest(least, least.times(slack));
      coins.add(coin);
      least = exactly(least.times(coin.odds()).high());
      slack = slack.times(slack);
    }
    return new JointNoiseLaw(List.copyOf(coins));
  }

  private static Coin narrowest(Interval leastOdds, Interval greatestOdds) {
    BigDecimal low = chanceOf(leastOdds).high();
    BigDecimal high = chanceOf(greatestOdds).low();
    for (int width = 1; ; width++) {
      low = low.add(low);
      high = high.add(high);
      BigDecimal threshold = low.setScale(0, RoundingMode.CEILING);
      if (threshold.compareTo(high) <= 0) {
        return new Coin(threshold.toBigInteger(), width);
      }
    }
  }

  private static Interval chanceOf(Interval odds) {
    return odds.over(odds.plus(Interval.of(1)));
  }

  private static Interval exactly(BigDecimal value) {
    return Interval.of(value, Interval.USUAL_DIGITS);
  }

  @Override
  public long largest() {
    return (1L << coins.size()) - 1;
  }

  @Override
  public double[] masses(int shift, int count) {
    double[] masses = new double[count];
    masses[0] = 1;
    for (int j = shift; j < coins.size(); j++) {
      double chance = coins.get(j).chance();
      long place = 1L << j - shift;
      for (int m = 0; m < Math.min(place, count); m++) {
        if (m + place < count) {
          masses[(int) (m + place)] = masses[m] * chance;
        }
        masses[m] *= 1 - chance;
      }
    }
    return masses;
  }

  /** Over all the draws, each digit is a binomial. Those below the shift leave only a carry. */
  @Override
  public double[] massesOfSum(int draws, int shift) {
    double[] masses = {1};
    for (int j = 0; j < coins.size(); j++) {
      double[] digit = Masses.binomial(draws, coins.get(j).chance());
      masses =
          j < shift
              ? Masses.halved(Masses.plus(masses, digit, 1))
              : Masses.plus(masses, digit, 1 << j - shift);
    }
    return masses;
  }

  @Override
  public boolean approximates(int shift) {
    return false;
  }
}
