package dev.hushmax.protocol.internal.galois;

import dev.hushmax.protocol.internal.bits.BitReader;
import dev.hushmax.protocol.internal.bits.BitWriter;
import dev.hushmax.protocol.internal.bits.Shared;
import dev.hushmax.protocol.internal.correlation.Correlations;
import dev.hushmax.protocol.internal.correlation.Correlations.DoubleBit;
import dev.hushmax.protocol.internal.correlation.Correlations.EdaBit;
import dev.hushmax.protocol.internal.correlation.Correlations.Match;
import dev.hushmax.protocol.internal.correlation.Correlations.Triple;
import dev.hushmax.protocol.internal.correlation.NeededCorrelations;
import dev.hushmax.protocol.internal.correlation.Preprocessing;
import dev.hushmax.protocol.internal.link.Opener;
import dev.hushmax.protocol.internal.random.Streams;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Preprocessing for five or seven servers, in which no server knows a correlation. A whole step's
 * needs are made in a few batches, so they cost one message from each support server and one round.
 */
public final class GaloisPreprocessing implements Preprocessing {
  /** By fan-out. */
  private final SortedMap<Integer, Integer> tripleLanes = new TreeMap<>();

  private final List<Words.Group> plainBits = new ArrayList<>();
  private final List<Words.Group> matchBits = new ArrayList<>();

  public GaloisPreprocessing(NeededCorrelations needs) {
    for (NeededCorrelations.Need need : needs.all()) {
      switch (need.kind()) {
        case TRIPLE -> tripleLanes.merge(need.size(), need.lanes(), Integer::sum);
        case EDA_BIT -> addDigits(need);
        case DOUBLE_BIT -> plainBits.add(new Words.Group(need.lanes(), need.size()));
        case MATCH -> {
          addDigits(need);
          matchBits.add(new Words.Group(need.lanes(), need.size()));
        }
      }
    }
  }

  /** Digit j is multiplied by {@code 2^j}, so its top j bits never matter. */
  private void addDigits(NeededCorrelations.Need need) {
    for (int j = 0; j < need.size(); j++) {
      plainBits.add(new Words.Group(need.lanes(), need.size() - j));
    }
  }

  @Override
  public long materialBits() {
    long triples =
        tripleLanes.entrySet().stream()
            .mapToLong(batch -> (long) batch.getKey() * batch.getValue())
            .sum();
    return triples + Words.bitsOf(plainBits) + 2 * Words.bitsOf(matchBits);
  }

  @Override
  public void support(Streams streams, BitWriter material) {
    batches(streams).terms().forEach(terms -> terms.writeTo(material));
  }

  @Override
  public Correlations compute(Streams streams, List<BitReader> material, Opener opener) {
    Batches batches = batches(streams);
    for (BitReader in : material) {
      batches.terms().forEach(terms -> terms.addFrom(in));
    }
    if (!plainBits.isEmpty()) {
      opener.open(List.of(batches.plain().squares(), batches.matches().squares()));
      batches.plain().finish(opener.isLead());
      batches.matches().finish(opener.isLead());
    }
    return batches;
  }

  private Batches batches(Streams streams) {
    ShamirShares shamir = new ShamirShares(streams);
    SortedMap<Integer, TripleBatch> triples = new TreeMap<>();
    tripleLanes.forEach(
        (fanOut, lanes) -> triples.put(fanOut, new TripleBatch(shamir, lanes, fanOut)));
    return new Batches(
        triples, new BitBatch(shamir, plainBits, false), new BitBatch(shamir, matchBits, true));
  }

  private record Batches(SortedMap<Integer, TripleBatch> triples, BitBatch plain, BitBatch matches)
      implements Correlations {
    List<Shared> terms() {
      List<Shared> terms = new ArrayList<>();
      triples.values().forEach(batch -> terms.addAll(batch.products()));
      terms.addAll(plain.terms());
      terms.addAll(matches.terms());
      return terms;
    }

    @Override
    public Triple triple(int lanes, int fanOut) {
      return Objects.requireNonNull(triples.get(fanOut)).take(lanes);
    }

    @Override
    public EdaBit edaBit(int lanes, int width) {
      return plain.takeEdaBit(lanes, width);
    }

    @Override
    public DoubleBit doubleBit(int lanes, int width) {
      return plain.takeBit(lanes, width);
    }

    @Override
    public Match match(int lanes, int width) {
      return matches.takeMatch(edaBit(lanes, width), lanes, width);
    }
  }
}
