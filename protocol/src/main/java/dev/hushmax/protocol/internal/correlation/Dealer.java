package dev.hushmax.protocol.internal.correlation;

import dev.hushmax.protocol.internal.bits.BitReader;
import dev.hushmax.protocol.internal.bits.BitWriter;
import dev.hushmax.protocol.internal.link.Opener;
import dev.hushmax.protocol.internal.random.KeyStream;
import dev.hushmax.protocol.internal.random.Purpose;
import dev.hushmax.protocol.internal.random.Streams;
import java.util.List;

/**
 * Preprocessing for three servers. Random shares come from a stream that the dealer has in common
 * with each compute server. A value that depends on others gets a random share at the follower, and
 * the dealer sends the lead the share that fits.
 */
public final class Dealer implements Preprocessing {
  private static final int DEALER = 2;

  private final NeededCorrelations needs;

  public Dealer(NeededCorrelations needs) {
    this.needs = needs;
  }

  @Override
  public long materialBits() {
    long bits = 0;
    for (NeededCorrelations.Need need : needs.all()) {
      int size = need.size();
      long perLane =
          switch (need.kind()) {
            case TRIPLE, DOUBLE_BIT -> size;
            case EDA_BIT -> size + size / 2;
            case MATCH -> 3L * size + (size - 1) / 2;
          };
      bits += perLane * need.lanes();
    }
    return bits;
  }

  @Override
  public void support(Streams streams, BitWriter material) {
    KeyStream lead = streams.with(0, Purpose.DEALT);
    KeyStream follower = streams.with(1, Purpose.DEALT);
    Correlations dealt = new DealtCorrelations(new DealtShares.OfDealer(lead, follower, material));
    for (NeededCorrelations.Need need : needs.all()) {
      switch (need.kind()) {
        case TRIPLE -> dealt.triple(need.lanes(), need.size());
        case EDA_BIT -> dealt.edaBit(need.lanes(), need.size());
        case DOUBLE_BIT -> dealt.doubleBit(need.lanes(), need.size());
        case MATCH -> dealt.match(need.lanes(), need.size());
      }
    }
  }

  @Override
  public Correlations compute(Streams streams, List<BitReader> material, Opener opener) {
    KeyStream stream = streams.with(DEALER, Purpose.DEALT);
    return new DealtCorrelations(
        opener.isLead()
            ? new DealtShares.OfLead(stream, material.get(0))
            : new DealtShares.OfFollower(stream));
  }
}
