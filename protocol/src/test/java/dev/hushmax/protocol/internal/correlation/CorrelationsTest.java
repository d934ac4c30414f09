package dev.hushmax.protocol.internal.correlation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Laws;
import dev.hushmax.protocol.Step;
import dev.hushmax.protocol.internal.bits.BitReader;
import dev.hushmax.protocol.internal.bits.BitWriter;
import dev.hushmax.protocol.internal.bits.Bits;
import dev.hushmax.protocol.internal.bits.Numbers;
import dev.hushmax.protocol.internal.bits.Shared;
import dev.hushmax.protocol.internal.correlation.Correlations.DoubleBit;
import dev.hushmax.protocol.internal.correlation.Correlations.EdaBit;
import dev.hushmax.protocol.internal.correlation.Correlations.Match;
import dev.hushmax.protocol.internal.correlation.Correlations.Triple;
import dev.hushmax.protocol.internal.galois.GaloisPreprocessing;
import dev.hushmax.protocol.internal.link.Opener;
import dev.hushmax.protocol.internal.random.Rings;
import dev.hushmax.protocol.internal.random.Streams;
import dev.hushmax.protocol.local.LocalNetwork;
import dev.hushmax.protocol.local.Tap;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CorrelationsTest {
  private static final int LANES = 1001;
  private static final int WIDTH = 32;

  private record Taken(Triple triple, EdaBit edaBit, DoubleBit doubleBit, Match match) {}

  private static List<Taken> make(int servers) {
    Committee committee = new Committee(servers);
    NeededCorrelations needs = new NeededCorrelations(committee);
    needs.add(NeededCorrelations.Kind.TRIPLE, LANES, 2);
    needs.add(NeededCorrelations.Kind.EDA_BIT, LANES, WIDTH);
    needs.add(NeededCorrelations.Kind.DOUBLE_BIT, LANES, WIDTH);
    needs.add(NeededCorrelations.Kind.MATCH, LANES, WIDTH);
    Preprocessing preprocessing =
        needs.dealt() ? new Dealer(needs) : new GaloisPreprocessing(needs);
    List<Streams> streams =
        Rings.of(committee).stream().map(ring -> ring.streams(Step.block(0))).toList();
    List<BitReader> material = new ArrayList<>();
    for (int support = committee.computeServers(); support < servers; support++) {
      BitWriter out = new BitWriter(preprocessing.materialBits());
      preprocessing.support(streams.get(support), out);
      material.add(new BitReader(out.finish(), preprocessing.materialBits(), "material"));
    }
    return LocalNetwork.run(
        committee,
        Tap.NONE,
        channel -> {
          Opener opener = new Opener(channel, committee);
          Correlations own =
              preprocessing.compute(
                  streams.get(channel.self()), opener.isLead() ? material : List.of(), opener);
          return new Taken(
              own.triple(LANES, 2),
              own.edaBit(LANES, WIDTH),
              own.doubleBit(LANES, WIDTH),
              own.match(LANES, WIDTH));
        });
  }

  private static Bits xor(List<Taken> shares, Function<Taken, Bits> part) {
    return shares.stream().map(part).reduce(new Bits(LANES), Bits::xor);
  }

  private static Numbers xorDigits(List<Taken> shares, Function<Taken, EdaBit> part) {
    return Numbers.of(WIDTH, i -> xor(shares, own -> part.apply(own).bits().plane(i)));
  }

  private static Numbers sum(List<Taken> shares, Function<Taken, Numbers> part) {
    return shares.stream().map(part).reduce(Numbers.constant(0, LANES, WIDTH), Numbers::add);
  }

  private static Numbers factor(Taken own) {
    return Objects.requireNonNullElse(own.match().m(), own.match().r().number());
  }

  private static List<Bits> planes(Numbers numbers, int from) {
    return IntStream.range(from, WIDTH).mapToObj(numbers::plane).toList();
  }

  private static void assertSame(Shared actual, Shared expected) {
    assertThat(BitWriter.pack(List.of(actual))).isEqualTo(BitWriter.pack(List.of(expected)));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 5, 7})
  void everyCorrelationHolds(int servers) {
    List<Taken> shares = make(servers);
    for (int i : new int[] {0, 1}) {
      assertSame(
          xor(shares, own -> own.triple().uv().get(i)),
          xor(shares, own -> own.triple().u()).and(xor(shares, own -> own.triple().v().get(i))));
    }
    for (Function<Taken, EdaBit> r :
        List.<Function<Taken, EdaBit>>of(Taken::edaBit, own -> own.match().r())) {
      assertSame(sum(shares, own -> r.apply(own).number()), xorDigits(shares, r));
    }
    Bits bit = xor(shares, own -> own.doubleBit().bit());
    Bits rho = xor(shares, own -> own.match().rho().bit());
    assertSame(
        sum(shares, own -> own.doubleBit().number()),
        Numbers.constant(0, LANES, WIDTH).increment(bit));
    assertSame(
        sum(shares, own -> own.match().rho().number()),
        Numbers.constant(0, LANES, WIDTH).increment(rho));
    assertSame(
        sum(shares, own -> own.match().rhoM()),
        sum(shares, CorrelationsTest::factor).map(plane -> plane.and(rho)));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 5, 7})
  void theValuesAndTheSharesOfAllButOneComputeServerAreUniformTogether(int servers) {
    List<Taken> shares = make(servers);
    for (int honest = 0; honest < shares.size(); honest++) {
      List<Bits> rows = new ArrayList<>();
      rows.add(xor(shares, own -> own.triple().u()));
      rows.add(xor(shares, own -> own.triple().v().get(0)));
      rows.add(xor(shares, own -> own.triple().v().get(1)));
      rows.add(xor(shares, own -> own.doubleBit().bit()));
      rows.add(xor(shares, own -> own.match().rho().bit()));
      rows.addAll(planes(xorDigits(shares, Taken::edaBit), 0));
      rows.addAll(planes(xorDigits(shares, own -> own.match().r()), 0));
      rows.addAll(servers == 3 ? List.of() : planes(sum(shares, CorrelationsTest::factor), 0));
      for (Taken own : shares) {
        rows.addAll(own == shares.get(honest) ? List.of() : view(own));
      }
      assertThat(Laws.areIndependent(rows)).isTrue();
    }
  }

  /** Without a dealer, a number's lowest digit is also a bit's share, so it is listed once. */
  private static List<Bits> view(Taken own) {
    List<Bits> rows =
        new ArrayList<>(List.of(own.triple().u(), own.doubleBit().bit(), own.match().rho().bit()));
    rows.addAll(own.triple().v());
    rows.addAll(own.triple().uv());
    for (EdaBit r : List.of(own.edaBit(), own.match().r())) {
      rows.addAll(planes(r.bits(), 0));
      rows.addAll(planes(r.number(), 1));
      rows.addAll(r.products());
    }
    rows.addAll(planes(own.doubleBit().number(), 1));
    rows.addAll(planes(own.match().rho().number(), 1));
    rows.addAll(planes(own.match().rhoM(), 0));
    return rows;
  }
}
