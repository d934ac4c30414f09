package dev.hushmax.lab.internal.bench;

import dev.hushmax.api.check.Fields;
import dev.hushmax.protocol.Population;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The input of a bare argmax: numbers from 0 to {@code 2^bits - 1}. */
record Values(int[] numbers, int bits) {
  /** The ring has a bit more, and at most 32. */
  static final int MOST_BITS = 31;

  static Values random(int items, int bits) {
    Fields.within("--item-count", items, 2, Population.MAX_ITEMS);
    Fields.within("--bits", bits, 1, MOST_BITS);
    return new Values(
        new SplittableRandom().ints(items).map(word -> word >>> (Integer.SIZE - bits)).toArray(),
        bits);
  }

  /** With as many bits as the largest count has. */
  static Values of(int[] counts) {
    int largest = Arrays.stream(counts).max().orElse(0);
    return new Values(counts, Integer.SIZE - Integer.numberOfLeadingZeros(largest | 1));
  }

  int items() {
    return numbers.length;
  }

  /** The first of the largest. */
  int winner() {
    int best = 0;
    for (int item = 1; item < numbers.length; item++) {
      best = numbers[item] > numbers[best] ? item : best;
    }
    return best;
  }

  /** How many runs in a row make one sample: a short run is mostly noise. */
  int batch() {
    return Math.max(1, Math.min(20, (1 << 18) / items()));
  }
}
