package dev.hushmax.protocol.internal.link;

import dev.hushmax.protocol.Channel;
import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.internal.bits.BitReader;
import dev.hushmax.protocol.internal.bits.BitWriter;
import dev.hushmax.protocol.internal.bits.Shared;
import java.util.List;
import java.util.function.BiConsumer;

/** Opens shared values among the compute servers, and counts the rounds that this takes. */
public final class Opener {
  private final Channel channel;
  private final int servers;
  private int rounds;

  public Opener(Channel channel, Committee committee) {
    this.channel = channel;
    this.servers = committee.computeServers();
  }

  /** Whether this server is the one that applies public constants. */
  public boolean isLead() {
    return channel.self() == 0;
  }

  public int rounds() {
    return rounds;
  }

  /** Replaces each share by the value that it is a share of, in one round. */
  public void open(List<? extends Shared> shares) {
    rounds++;
    if (servers == 2) {
      int other = 1 - channel.self();
      channel.send(other, BitWriter.pack(shares));
      receive(other, shares, Shared::addFrom);
    } else if (isLead()) {
      for (int follower = 1; follower < servers; follower++) {
        receive(follower, shares, Shared::addFrom);
      }
      byte[] sum = BitWriter.pack(shares);
      for (int follower = 1; follower < servers; follower++) {
        channel.send(follower, sum);
      }
    } else {
      channel.send(0, BitWriter.pack(shares));
      receive(0, shares, Shared::readFrom);
    }
  }

  private void receive(int from, List<? extends Shared> shares, BiConsumer<Shared, BitReader> use) {
    byte[] message = channel.receive(from);
    BitReader in =
        new BitReader(message, BitWriter.lengthOf(shares), "A message of server " + from);
    for (Shared share : shares) {
      use.accept(share, in);
    }
  }
}
