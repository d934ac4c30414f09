package dev.hushmax.protocol.internal.step;

import dev.hushmax.protocol.Peers;
import dev.hushmax.protocol.Step;
import dev.hushmax.protocol.internal.bits.BitReader;
import dev.hushmax.protocol.internal.bits.Numbers;
import dev.hushmax.protocol.internal.circuit.Gates;
import dev.hushmax.protocol.internal.correlation.Correlations;
import dev.hushmax.protocol.internal.link.Opener;
import dev.hushmax.protocol.internal.random.Purpose;
import dev.hushmax.protocol.internal.random.Streams;
import dev.hushmax.protocol.internal.random.ZeroSharing;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One compute server's place in one step: its opener, its streams and its material. */
public final class ComputeServer {
  private final Step step;
  private final Opener opener;
  private final Streams streams;
  private final Material material;
  private final Peers peers;
  private @Nullable List<BitReader> received;
  private @Nullable Correlations correlations;
  private @Nullable Deque<Numbers> supportNoise;

  public ComputeServer(Step step, Opener opener, Streams streams, Material material, Peers peers) {
    this.step = step;
    this.opener = opener;
    this.streams = streams;
    this.material = material;
    this.peers = peers;
  }

  public Opener opener() {
    return opener;
  }

  public Streams streams() {
    return streams;
  }

  /** Sharings of zero among the compute servers, which no support server can predict. */
  public ZeroSharing refresh() {
    return streams.zeroSharing(streams.committee().computeServers(), Purpose.REFRESH);
  }

  /** Adds this server's shares of the support servers' next noise, in the order of the material. */
  public void addSupportNoise(Numbers shares) {
    shares.add(supportNoise().remove());
  }

  private Deque<Numbers> supportNoise() {
    if (supportNoise == null) {
      supportNoise = new ArrayDeque<>(material.noise().stream().map(this::shareOf).toList());
    }
    return supportNoise;
  }

  private Numbers shareOf(SupportNoise noise) {
    Numbers share = Numbers.constant(0, noise.lanes(), noise.width());
    if (opener.isLead()) {
      received().forEach(share::addFrom);
    } else {
      supportServers().forEach(support -> share.add(noise.followerShare(streams, support)));
    }
    return share;
  }

  /** The gates of this step; the first call does the preprocessing. */
  public Gates gates() {
    if (correlations == null) {
      // In the material, all noise lies before the correlations.
      supportNoise();
      correlations = material.preprocessing().compute(streams, received(), opener);
    }
    return new Gates(opener, correlations);
  }

  /** Checks that the circuit took all that the plan listed. */
  public void finish() {
    received().forEach(BitReader::finish);
  }

  private List<BitReader> received() {
    if (received == null) {
      received = opener.isLead() ? supportServers().mapToObj(this::fetch).toList() : List.of();
    }
    return received;
  }

  private BitReader fetch(int support) {
    byte[] bytes = material.bits() == 0 ? Steps.NOTHING : peers.material(support, step);
    return new BitReader(bytes, material.bits(), "The material of server " + support);
  }

  private IntStream supportServers() {
    return IntStream.range(streams.committee().computeServers(), streams.committee().servers());
  }
}
