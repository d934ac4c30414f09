package dev.hushmax.protocol.internal.circuit;

import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.internal.bits.BitReader;
import dev.hushmax.protocol.internal.bits.BitWriter;
import dev.hushmax.protocol.internal.bits.Bits;
import dev.hushmax.protocol.internal.bits.Numbers;
import dev.hushmax.protocol.internal.correlation.Correlations.EdaBit;
import dev.hushmax.protocol.internal.correlation.NeededCorrelations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Tests whole runs of shared 32-bit numbers against a public limit, between two compute servers.
 *
 * <p>Only the limit's own {@code k} digits are compared. What is left of the test is that some
 * shared bits are all zero, which is that the two servers' shares of them are equal. So each hashes
 * its share of a run, and the hashes are compared by gates. They are never opened: a server could
 * search for the few bits in which the other's share differs from its own.
 */
public final class AllAtMost {
  /** In shorter runs, comparing the hashes costs more than it saves. */
  public static final int LEAST_RUN = 256;

  private static final int HASH_BITS = 128;

  private final int digits;

  /** What takes the limit to the greatest number of as many digits. */
  private final int headroom;

  public AllAtMost(int limit) {
    this.digits = Integer.SIZE - Integer.numberOfLeadingZeros(limit);
    this.headroom = (1 << digits) - 1 - limit;
  }

  public void plan(NeededCorrelations needs, int[] runs) {
    int lanes = Arrays.stream(runs).sum();
    needs.add(NeededCorrelations.Kind.EDA_BIT, lanes, Integer.SIZE);
    LessThan.plan(needs, lanes, digits, headroom == 0 ? 1 : 2);
    Conjunction.plan(needs, hashRuns(runs));
  }

  /**
   * One lane for each run: shares of whether every {@code x} in it, read as unsigned, is in range.
   */
  public Bits test(Gates gates, Numbers x, int[] runs) {
    List<Bits> faults = faults(gates, x);
    Bits hashes = new Bits(HASH_BITS * runs.length);
    int from = 0;
    for (int run = 0; run < runs.length; run++) {
      hashes.paste(HASH_BITS * run, hash(faults, from, runs[run]), 0, HASH_BITS);
      from += runs[run];
    }
    return Conjunction.of(gates, gates.not(hashes), hashRuns(runs));
  }

  /**
   * Shares of planes that are all zero just in the lanes where {@code x} is in range: the digits of
   * {@code x} from {@code k} up, and digit {@code k} of {@code x + headroom}.
   *
   * <p>With {@code y = x + r} opened, the high digits of x are zero just if those of r are those of
   * y, less the borrow from the low digits. Both candidates are public, so choosing takes no gate.
   */
  private List<Bits> faults(Gates gates, Numbers x) {
    EdaBit r = gates.correlations().edaBit(x.lanes(), Integer.SIZE);
    Numbers y = r.number().add(x);
    gates.opener().open(List.of(y));
    List<Numbers> compared = headroom == 0 ? List.of(y) : List.of(y, raised(y));
    EdaBit low = new EdaBit(r.number(), r.bits(), r.products().subList(0, digits / 2));
    List<Bits> borrows = LessThan.compare(gates, compared, low, digits);

    List<Bits> faults = new ArrayList<>();
    // A borrow flips each digit up to and including the lowest that is set.
    Bits flips = borrows.get(0);
    for (int digit = digits; digit < Integer.SIZE; digit++) {
      faults.add(gates.xorPublic(flips.copy().xor(r.bits().plane(digit)), y.plane(digit)));
      flips.xorAnd(flips, y.plane(digit));
    }
    if (headroom > 0) {
      Bits carried = borrows.get(1).xor(r.bits().plane(digits));
      faults.add(gates.xorPublic(carried, compared.get(1).plane(digits)));
    }
    return faults;
  }

  /** The lowest {@code k + 1} digits of {@code y + headroom}. */
  private Numbers raised(Numbers y) {
    return Numbers.constant(headroom, y.lanes(), digits + 1).add(y);
  }

  private static Bits hash(List<Bits> planes, int from, int lanes) {
    byte[] share = BitWriter.pack(planes.stream().map(plane -> plane.slice(from, lanes)).toList());
    byte[] hash = Digest.builder("hushmax range check share v2").add(share).build().bytes();
    return new BitReader(hash, Byte.SIZE * hash.length, "A hash").bits(HASH_BITS);
  }

  private static int[] hashRuns(int[] runs) {
    return Arrays.stream(runs).map(length -> HASH_BITS).toArray();
  }
}
