package dev.hushmax.protocol.internal.galois;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Laws;
import dev.hushmax.protocol.Step;
import dev.hushmax.protocol.internal.bits.Bits;
import dev.hushmax.protocol.internal.bits.Numbers;
import dev.hushmax.protocol.internal.random.Rings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShamirSharesTest {
  private static final int LANES = ShamirShares.CHUNK;

  private static List<ShamirShares> servers(int count) {
    return Rings.of(new Committee(count)).stream()
        .map(ring -> new ShamirShares(ring.streams(Step.block(0))))
        .toList();
  }

  private static List<Bits> lowDigits(int[] values) {
    Numbers numbers = Numbers.of(values, 4);
    return IntStream.range(0, 4).mapToObj(numbers::plane).toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 7})
  void noMinorityHoldsEnoughToComputeARandomValueAndEveryMajorityDoes(int count) {
    List<List<Bits>> shares = new ArrayList<>();
    Numbers value = Numbers.constant(0, LANES, 4);
    for (ShamirShares server : servers(count)) {
      int[][] share = new int[3][LANES];
      int[] additive = new int[LANES];
      server.random(share, LANES);
      server.additive(share, additive, LANES);
      value.add(Numbers.of(additive, 4));
      shares.add(Arrays.stream(share).map(coefficient -> lowDigits(coefficient).get(0)).toList());
    }
    // Mod 2 a share is linear in the keys' outputs, and the higher digits follow by lifting.
    for (int coalition = 1; coalition < 1 << count; coalition++) {
      List<Bits> rows = new ArrayList<>();
      for (int server = 0; server < count; server++) {
        rows.addAll((coalition >> server & 1) == 0 ? List.of() : shares.get(server));
      }
      assertThat(rankWith(rows, value.plane(0)) > rankWith(rows, null))
          .as("coalition %s", Integer.toBinaryString(coalition))
          .isEqualTo(Integer.bitCount(coalition) <= count / 2);
    }
  }

  private static int rankWith(List<Bits> rows, Bits extra) {
    List<Bits> basis = new ArrayList<>();
    for (Bits row : Stream.concat(rows.stream(), Stream.ofNullable(extra)).toList()) {
      basis.add(row);
      if (!Laws.areIndependent(basis)) {
        basis.remove(basis.size() - 1);
      }
    }
    return basis.size();
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 7})
  void additiveSharesAndProductTermsAreFreshEvenForTheSameShamirShares(int count) {
    List<Bits> rows = new ArrayList<>();
    List<ShamirShares> servers = servers(count);
    // The lead is left out, since all the shares together do fix the value.
    for (int self = 1; self < count; self++) {
      ShamirShares server = servers.get(self);
      int[][] numbers = new int[3][LANES];
      server.random(numbers, LANES);
      List<Bits> bits = server.random(LANES);
      int[] out = new int[LANES];
      for (int again = 0; again < 2; again++) {
        server.product(numbers, numbers, out, LANES);
        rows.addAll(lowDigits(out));
        rows.add(server.product(bits, bits));
        if (self <= count / 2) {
          server.additive(numbers, out, LANES);
          rows.addAll(lowDigits(out));
          rows.add(server.additive(bits));
        }
      }
    }
    assertThat(Laws.areIndependent(rows)).isTrue();
  }

  @Test
  void theDifferenceOfAnyTwoPointsHasAnInverse() {
    for (int i = 0; i < 7; i++) {
      for (int j = -1; j < i; j++) {
        RingElement difference = RingElement.pointOf(i).minus(RingElement.pointOf(j));
        assertThat(difference.times(difference.inverse())).isEqualTo(RingElement.ONE);
      }
    }
  }
}
