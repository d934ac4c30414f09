package dev.hushmax.protocol.internal.noise;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Epsilon;
import dev.hushmax.protocol.Laws;
import dev.hushmax.protocol.internal.random.KeyStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SamplerTest {
  private static KeyStream stream(int seed) {
    return new KeyStream(new byte[32], seed, 0);
  }

  private static int[] draw(int count, LongSupplier sampler) {
    return IntStream.range(0, count).map(i -> Math.toIntExact(sampler.getAsLong())).toArray();
  }

  private static double[] law(double shape, String lambda) {
    double decay = Double.parseDouble(lambda);
    return Laws.negativeBinomial(shape, decay, (int) (30 / decay) + 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"5", "0.5", "0.016", "0.0156", "0.001", "0.00005"})
  void theGeometricFollowsItsLawWithOneTwoOrThreeDigits(String lambda) {
    Geometric geometric = new Geometric(new BigDecimal(lambda), 32);
    Uniform uniform = new Uniform(stream(1));
    assertThat(Laws.misfit(draw(1_000_000, () -> geometric.draw(uniform)), law(1, lambda)))
        .isLessThan(Laws.SUSPICIOUS);
  }

  @Test
  void inversionStaysExactWhereItsTableIsTooCoarseToDecide() {
    // An 8-bit table rounds these to 1/256 and 0/256, so a third of the mass above 0 needs
    // refining.
    BigDecimal decay = BigDecimal.valueOf(5);
    Inversion inversion =
        new Inversion(
            digits ->
                List.of(
                    Interval.exp(decay.negate(), digits),
                    Interval.exp(decay.add(BigDecimal.ONE).negate(), digits)),
            8);
    Uniform uniform = new Uniform(stream(2));
    double[] law = {1 - Math.exp(-5), Math.exp(-5) - Math.exp(-6), Math.exp(-6)};
    assertThat(Laws.misfit(draw(400_000, () -> inversion.draw(uniform)), law))
        .isLessThan(Laws.SUSPICIOUS);
  }

  @ParameterizedTest
  @CsvSource({"3, 0.5", "5, 0.5", "7, 0.5", "3, 3", "5, 0.01", "7, 0.0005"})
  void oneServerDrawsANegativeBinomialAndAnyQuorumAGeometric(int servers, String lambda) {
    Committee committee = new Committee(servers);
    Interval tolerance = NoiseLaw.tolerance(Epsilon.of(BigDecimal.ONE));
    SummedNoiseLaw noise = new SummedNoiseLaw(new BigDecimal(lambda), committee, 2, tolerance);
    int[] sums = new int[300_000];
    noise.addTo(sums, stream(0));
    assertThat(Laws.misfit(sums, law(1.0 / committee.computeServers(), lambda)))
        .isLessThan(Laws.SUSPICIOUS);
    for (int server = 1; server < committee.computeServers(); server++) {
      noise.addTo(sums, stream(server));
    }
    assertThat(Laws.misfit(sums, law(1, lambda))).isLessThan(Laws.SUSPICIOUS);
  }

  @Test
  void aDrawAboveTheClampIsCutToIt() {
    SummedNoiseLaw noise =
        new SummedNoiseLaw(new BigDecimal("0.5"), new Committee(3), 2, Interval.of(1));
    int[] draws = new int[1000];
    noise.addTo(draws, stream(0));
    assertThat(Arrays.stream(draws).max()).hasValue(3);
  }

  @ParameterizedTest
  @ValueSource(longs = {3, 3L << 29, 3L << 40})
  void uniformIntegersHaveNoBiasEvenWhereAQuarterOfAllWordsIsRejected(long bound) {
    Uniform uniform = new Uniform(stream(3));
    assertThat(Laws.misfit(draw(30_000, () -> uniform.below(bound) % 3), Laws.uniform(3)))
        .isLessThan(Laws.SUSPICIOUS);
    assertThat(Laws.misfit(draw(30_000, () -> uniform.below(bound) / (bound / 3)), Laws.uniform(3)))
        .isLessThan(Laws.SUSPICIOUS);
  }

  @Test
  void theBoundsOfAnExponentialEncloseItTightly() {
    BigDecimal e =
        new BigDecimal("2.71828182845904523536028747135266249775724709369995957496696762772");
    for (int power : new int[] {1, 20, -1, -37}) {
      BigDecimal exact = e.pow(power, new MathContext(60));
      Interval bounds = Interval.exp(BigDecimal.valueOf(power));
      assertThat(exact).isStrictlyBetween(bounds.low(), bounds.high());
      assertThat(bounds.high().subtract(bounds.low())).isLessThan(exact.movePointLeft(32));
    }
  }
}
