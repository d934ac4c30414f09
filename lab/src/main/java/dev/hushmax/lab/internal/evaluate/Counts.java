package dev.hushmax.lab.internal.evaluate;

import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Neighbours;
import dev.hushmax.protocol.Population;
import dev.hushmax.protocol.Shares;
import dev.hushmax.protocol.local.LocalCommittee;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** The true counts of a data set, and whose privacy is measured on them. */
final class Counts {
  private final int[] values;
  private final int largest;
  private final Neighbours neighbours;

  Counts(int[] values, Neighbours neighbours) {
    this.values = values.clone();
    this.largest = Arrays.stream(values).max().orElse(0);
    this.neighbours = neighbours;
  }

  int items() {
    return values.length;
  }

  int get(int item) {
    return values[item];
  }

  int largest() {
    return largest;
  }

  /** The bits of the largest count. */
  int bits() {
    return Integer.SIZE - Integer.numberOfLeadingZeros(largest);
  }

  /** How far one person can move the difference of two counts. */
  int sensitivity() {
    return neighbours == Neighbours.REPLACE ? 2 : 1;
  }

  Population population(Committee committee) {
    return new Population(committee, items(), Math.max(1, largest), 1, neighbours, 1);
  }

  List<Shares> share(Committee committee, RandomGenerator random) {
    return LocalCommittee.share(committee, values, random);
  }
}
