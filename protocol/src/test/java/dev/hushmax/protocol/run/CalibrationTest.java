package dev.hushmax.protocol.run;

import static dev.hushmax.protocol.run.ValueTypesTest.assertRefuses;
import static dev.hushmax.testing.Need.SHARED_DATA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Neighbours;
import dev.hushmax.protocol.Noise;
import dev.hushmax.protocol.Population;
import dev.hushmax.protocol.QuestionParameters;
import dev.hushmax.protocol.internal.noise.JointNoiseLaw;
import dev.hushmax.testing.Needs;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CalibrationTest {
  private static final Committee THREE = new Committee(3);

  private static QuestionCalibration of(Neighbours neighbours, String epsilon, int truncateBits) {
    return Trial.calibration(
        new Population(THREE, 1024, 1000, 1, neighbours, 1),
        Asking.ranking(Trial.epsilon(epsilon), 1, Noise.JOINT, truncateBits, null));
  }

  private static QuestionCalibration of(
      Population population, String epsilon, int top, Noise noise) {
    return Trial.calibration(
        population, Asking.ranking(Trial.epsilon(epsilon), top, noise, 0, null));
  }

  /**
   * The chance that a count of {@code own} rounds to at least what its rival's does, times a
   * constant.
   */
  private static double wins(int own, int rival, double lambda, int gamma) {
    double chance = 0;
    for (int noise = 0; noise < 40 / lambda + gamma; noise++) {
      int needed = Math.max(0, (rival + noise) / gamma * gamma - own);
      chance += Math.exp(-lambda * (noise + needed - gamma));
    }
    return chance;
  }

  /** The largest loss over all neighbours of two items, wherever the rounding boundaries lie. */
  private static double privacyLoss(Neighbours neighbours, double lambda, int gamma) {
    double loss = 0;
    for (int rival = gamma; rival < 2 * gamma; rival++) {
      double before = wins(1, rival, lambda, gamma);
      int fall = neighbours == Neighbours.REPLACE ? 1 : 0;
      loss = Math.max(loss, Math.log(before / wins(1 - fall, rival + 1, lambda, gamma)));
      loss = Math.max(loss, Math.log(before / wins(0, rival, lambda, gamma)));
    }
    return loss;
  }

  @ParameterizedTest
  @CsvSource({
    "REPLACE, 1, 1",
    "REPLACE, 1, 3",
    "REPLACE, 0.1, 6",
    "REPLACE, 20, 2",
    "ADD_REMOVE, 1, 1",
    "ADD_REMOVE, 0.02, 3",
    "ADD_REMOVE, 3, 6"
  })
  void truncationLosesExactlyEpsilonWithOurLambdaAndMoreWithThePapers(
      Neighbours neighbours, String epsilon, int bits) {
    double claimed = Double.parseDouble(epsilon);
    double ours = of(neighbours, epsilon, bits).lambda().doubleValue();
    double papers = of(neighbours, epsilon, 0).lambda().doubleValue();
    assertThat(privacyLoss(neighbours, ours, 1 << bits)).isBetween(claimed - 1e-9, claimed + 1e-13);
    assertThat(privacyLoss(neighbours, papers, 1 << bits)).isGreaterThan(1.1 * claimed);
    assertThat(privacyLoss(neighbours, papers, 1)).isCloseTo(claimed, within(1e-12));
  }

  @Test
  @Needs(SHARED_DATA)
  void lambdaMatchesTheReferenceTable() throws IOException {
    Path table = SHARED_DATA.path().resolve("expected/truncation.csv");
    List<String> rows = Files.readAllLines(table);
    assertThat(rows).hasSizeGreaterThan(30);
    for (String row : rows.subList(1, rows.size())) {
      String[] cells = row.split(",");
      assertThat(of(Neighbours.valueOf(cells[0]), cells[1], Integer.parseInt(cells[2])).lambda())
          .as(row)
          .isCloseTo(new BigDecimal(cells[4]), withinPercentage(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "REPLACE, 1, 1, 0.5",
    "ADD_REMOVE, 1, 1, 1",
    "REPLACE, 5, 2, 0.05",
    "ADD_REMOVE, 3, 1, 0.333333333333",
    "ADD_REMOVE, 1, 6, 0.166666666666"
  })
  void epsilonIsSplitOverRanksAndSitesAndRoundedDown(
      Neighbours neighbours, int top, int sites, String lambda) {
    Population population = new Population(THREE, 9, 9, 9, neighbours, sites);
    assertThat(of(population, "1", top, Noise.SUMMED).lambda()).hasToString(lambda);
  }

  @ParameterizedTest
  @CsvSource({"0.0001, 2", "0.01, 1024", "0.3, 16777216", "1, 1024", "3, 72621", "20, 5"})
  void jointNoiseNeverFallsFasterThanItsGeometricAndIsCutOffLateEnough(String epsilon, int items) {
    QuestionCalibration calibration = of(Trial.population(3, items), epsilon, 1, Noise.JOINT);
    // A partial sum of the series is below e^lambda, so its inverse is an exact bound above q.
    BigInteger top = calibration.lambda().movePointRight(20).toBigIntegerExact();
    BigInteger above = BigInteger.ONE;
    BigInteger below = BigInteger.ONE;
    for (int n = 120; n > 0; n--) {
      BigInteger scaled = above.multiply(BigInteger.TEN.pow(20)).multiply(BigInteger.valueOf(n));
      below = scaled.add(below.multiply(top));
      above = scaled;
    }
    double mean = 0;
    List<JointNoiseLaw.Coin> coins = ((JointNoiseLaw) calibration.ranking().law()).coins();
    for (int j = 0; j < coins.size(); j++) {
      // above / below is q times the odds of all lower digits.
      BigInteger heads = coins.get(j).threshold();
      BigInteger tails = BigInteger.ONE.shiftLeft(coins.get(j).width()).subtract(heads);
      assertThat(heads.multiply(below)).isGreaterThanOrEqualTo(above.multiply(tails));
      above = above.multiply(heads);
      below = below.multiply(tails);
      mean += Math.scalb(heads.doubleValue(), j - coins.get(j).width());
    }
    double cutOff =
        new BigDecimal(above).divide(new BigDecimal(below), MathContext.DECIMAL64).doubleValue();
    assertThat(items * cutOff).isLessThan(tolerance(epsilon) / 2);
    double ideal = 1 / Math.expm1(calibration.lambda().doubleValue());
    assertThat(mean / ideal).isBetween(1.0, Double.parseDouble(epsilon) <= 3 ? 1.004 : 1.01);
  }

  private static double tolerance(String epsilon) {
    return 0x1p-40 / (1 + Math.exp(Double.parseDouble(epsilon)));
  }

  @Test
  void jointNoiseAtEpsilonOneHasSevenDigitsAndCosts136Ands() {
    List<JointNoiseLaw.Coin> coins =
        ((JointNoiseLaw) of(Neighbours.REPLACE, "1", 0).ranking().law()).coins();
    assertThat(coins).hasSize(7);
    assertThat(coins.stream().mapToInt(coin -> coin.width() - 1).sum()).isEqualTo(136);
  }

  @ParameterizedTest
  @CsvSource({"3, 0.0001, 2", "5, 1, 1024", "7, 20, 16777216"})
  void summedNoiseIsClampedAtTheLeastSafeBound(int servers, String epsilon, int items) {
    QuestionCalibration calibration =
        of(Trial.population(servers, items), epsilon, 1, Noise.SUMMED);
    double steps =
        Math.log(servers * (double) items / tolerance(epsilon))
            / calibration.lambda().doubleValue();
    assertThat(calibration.ranking().law().largest()).isEqualTo(servers * (long) Math.floor(steps));
  }

  @ParameterizedTest
  @CsvSource({
    "896, 0, , 11",
    "897, 0, , 12",
    "1, 0, 897, 12",
    "1, 0, 896, 11",
    "892, 1, , 10",
    "893, 1, , 11"
  })
  void theRingIsTheLeastWithRoomForNoiseRoundingAndASign(
      int maxCount, int truncateBits, Integer minCount, int ringBits) {
    QuestionCalibration calibration =
        Trial.calibration(
            new Population(THREE, 1024, maxCount, 1, Neighbours.REPLACE, 1),
            Asking.ranking(Trial.epsilon("1"), 1, Noise.JOINT, truncateBits, minCount));
    assertThat(calibration.ranking().law().largest()).isEqualTo(127);
    assertThat(calibration.ringBits()).isEqualTo(ringBits);
  }

  @ParameterizedTest
  @EnumSource(Noise.class)
  void aJobThatDoesNotFitIsRefusedByTheParameterToChange(Noise noise) {
    Population many = new Population(THREE, 200, 1_000_000, 3000, Neighbours.REPLACE, 1);
    Population roaming = new Population(THREE, 200, 1, 1, Neighbours.REPLACE, Integer.MAX_VALUE);
    QuestionParameters coarse = Asking.ranking(Trial.epsilon("0.0001"), 1, noise, 24, null);
    assertRefuses("top", () -> of(Trial.population(3, 2), "1", 3, noise));
    assertRefuses("maxCount", () -> of(many, "1", 1, noise));
    assertRefuses("epsilon", () -> of(roaming, "0.0001", 100, noise));
    assertRefuses("truncateBits", () -> Trial.calibration(roaming, coarse));
  }
}
