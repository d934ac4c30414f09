package dev.hushmax.protocol.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Neighbours;
import dev.hushmax.protocol.Noise;
import dev.hushmax.protocol.Order;
import dev.hushmax.protocol.Population;
import dev.hushmax.protocol.Protocol;
import dev.hushmax.protocol.QuestionParameters;
import dev.hushmax.protocol.internal.bits.Numbers;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelectionTest {
  private static QuestionParameters job(int top, Noise noise, Integer minCount) {
    return Asking.job(top, "20", noise, minCount, Order.HIGHEST, false);
  }

  private static List<Integer> sorted(int servers, QuestionParameters job, int... counts) {
    return RankingTest.assertSorts(Asking.plain(servers, job, counts));
  }

  @ParameterizedTest
  @CsvSource({"3, JOINT", "3, SUMMED", "5, JOINT", "5, SUMMED", "7, JOINT", "7, SUMMED"})
  void theListIsTheLargestNoisyCountsInOrderEvenWhenItHoldsEveryItem(int servers, Noise noise) {
    int[] counts = new SplittableRandom(1).ints(33, 0, 4).toArray();
    assertThat(sorted(servers, job(33, noise, null), counts)).hasSize(33);
  }

  @Test
  void ranksMoveBetweenBlocksAndAnEmptiedBlockNeverWinsAgain() {
    int[] counts = new int[2 * Protocol.BLOCK + 2];
    List<Integer> order = List.of(131_073, 5, 131_072, 65_536, 4, 65_535);
    order.forEach(item -> counts[item] = 1000 - 100 * order.indexOf(item));
    assertThat(sorted(3, job(7, Noise.SUMMED, null), counts)).startsWith(131_073, 5, 131_072);
  }

  @ParameterizedTest
  @CsvSource({"3, JOINT", "5, SUMMED"})
  void theListEndsWhereCountsFallBelowMinCount(int servers, Noise noise) {
    int[] counts = {10, 900, 20, 700, 300};
    assertThat(Asking.plain(servers, job(5, noise, 500), counts).winners(1)).containsExactly(1, 3);
    assertThat(Asking.plain(servers, job(2, noise, 1_000_000_000), counts).winners(1)).isEmpty();
  }

  @Test
  void theVirtualItemMayHaveABlockToItself() {
    int[] counts = new int[Protocol.BLOCK];
    counts[Protocol.BLOCK - 1] = 900;
    Asking asking = Asking.plain(3, job(3, Noise.JOINT, 500), counts);
    assertThat(asking.run().phases().get(0).steps()).hasSize(2);
    assertThat(RankingTest.assertSorts(asking)).containsExactly(Protocol.BLOCK - 1);
  }

  @ParameterizedTest
  @CsvSource({"3, JOINT", "3, SUMMED", "5, JOINT", "7, SUMMED"})
  void truncatedCountsNeverWrapThoughTheyRoundBelowZeroOrAboveTheLargest(int servers, Noise noise) {
    for (int bits = 1; bits <= 6; bits++) {
      int[] counts = new int[40];
      counts[30] = 1000;
      assertThat(Asking.plain(servers, Asking.truncated(bits, "20", noise), counts).winners(bits))
          .containsExactly(30);
    }
  }

  @Test
  void theLargestCountsAndTheWidestNoiseFitTheRing() {
    Population population =
        new Population(new Committee(3), 3, 1_000_000, 1000, Neighbours.REPLACE, 1);
    for (Noise noise : Noise.values()) {
      int[] counts = {0, 1_000_000_000, 500_000_000};
      Asking asking =
          new Asking(
              population, Asking.byGroup(1, 3, false), Asking.top(3, "0.0001", noise), counts);
      assertThat(asking.run().calibration().ringBits()).isEqualTo(31);
      assertThat(asking.winners(1)).containsExactly(1, 2, 0);
    }
  }

  @Test
  void residuesGiveWhatThePapersIntegerSharesGive() {
    Random random = new Random(3);
    for (int round = 0; round < 300; round++) {
      int dropped = random.nextInt(0, 25);
      int ring = random.nextInt(2, 33 - dropped);
      BigInteger share = new BigInteger(80, random).subtract(BigInteger.ONE.shiftLeft(79));
      BigInteger gamma = BigInteger.ONE.shiftLeft(dropped);
      BigInteger rounded =
          new BigDecimal(share)
              .divide(new BigDecimal(gamma))
              .add(new BigDecimal("0.5"))
              .setScale(0, RoundingMode.FLOOR)
              .toBigInteger();
      Numbers residue = Numbers.of(new int[] {share.intValue()}, ring + dropped);
      assertThat(residue.rounded(dropped).get(0))
          .isEqualTo(rounded.mod(BigInteger.ONE.shiftLeft(ring)).intValue());
    }
  }
}
