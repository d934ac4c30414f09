package dev.hushmax.protocol.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.protocol.local.Tap;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArgmaxTest {
  private static void assertFindsFirstLargest(int servers, int bits, int... values) {
    int largest = Arrays.stream(values).max().orElseThrow();
    int first =
        IntStream.range(0, values.length).filter(i -> values[i] == largest).min().orElse(-1);
    Trial trial = Trial.of(Trial.argmax(servers, values.length, bits), values, bits);
    assertThat(trial.select())
        .as("%d values of %d bits", values.length, bits)
        .containsExactly(first);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 5, 7})
  void everyPairOfSmallValuesIsOrderedRightly(int servers) {
    for (int bits = 1; bits <= 2; bits++) {
      for (int pair = 0; pair < 1 << 2 * bits; pair++) {
        assertFindsFirstLargest(servers, bits, pair >> bits, pair % (1 << bits));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 5, 7})
  void valuesAtTheEdgesOfEveryRingAreOrderedRightly(int servers) {
    for (int bits = 1; bits <= 31; bits++) {
      int top = -1 >>> -bits;
      assertFindsFirstLargest(servers, bits, 0, top);
      assertFindsFirstLargest(servers, bits, top, 0, top - 1, top, top);
      assertFindsFirstLargest(servers, bits, top - 1, top >> 1, top);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 5, 7})
  void randomListsOfAnyLengthWithManyTiesAgreeWithPlainArgmax(int servers) {
    SplittableRandom random = new SplittableRandom(servers);
    for (int length = 2; length <= 270; length += servers == 3 ? 1 : 7) {
      int bits = random.nextInt(1, 31);
      int least = random.nextBoolean() ? 0 : Math.max(0, (1 << bits) - 20);
      assertFindsFirstLargest(servers, bits, random.ints(length, least, 1 << bits).toArray());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "3, 65535, 65534",
    "3, 65536, 65535",
    "3, 65537, 65535",
    "3, 65537, 65536",
    "3, 131073, 131072",
    "3, 196609, 65536",
    "5, 65538, 65537",
    "7, 65537, 65535"
  })
  void aWinnerOnEitherSideOfABlocksEdgeIsFoundAndWinsItsTies(int servers, int items, int winner) {
    int[] values = new SplittableRandom(items).ints(items, 0, 15).toArray();
    values[winner] = 15;
    values[items - 1] = 15;
    assertFindsFirstLargest(servers, 4, values);
  }

  @ParameterizedTest
  @ValueSource(ints = {1024, 65_536, 1 << 20})
  void sixteenBitValuesTakeAtMostNineteenBytesEach(int items) {
    int[] values = new SplittableRandom(1).ints(items, 0, 65_535).toArray();
    values[items / 3] = 65_535;
    Trial trial = Trial.of(Trial.argmax(3, items, 16), values, 1);
    assertThat(trial.select()).containsExactly(items / 3);
    assertThat(trial.transcript().bytes()).isBetween(17L * items, 19L * items);
  }

  @Test
  void aThousandValuesTakeFiftyOneRoundsOfOneMessageEachWay() {
    Trial trial = Trial.of(Trial.argmax(3, 1024, 16), new int[1024], 1);
    trial.select();
    assertThat(trial.committee().rounds()).isEqualTo(51);
    assertThat(trial.transcript().on(Tap.Kind.MESSAGE, 0, 1)).hasSize(51);
    assertThat(trial.transcript().on(Tap.Kind.MESSAGE, 1, 0)).hasSize(51);
  }
}
