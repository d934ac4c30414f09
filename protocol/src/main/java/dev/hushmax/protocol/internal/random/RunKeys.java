package dev.hushmax.protocol.internal.random;

import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.Peers;
import dev.hushmax.protocol.Step;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * The keys of one server for one run. A key belongs to a set of servers, written as a bit mask: the
 * server alone, a pair, or any {@code h} servers. One member, the owner, derives it and hands it to
 * the others.
 */
public final class RunKeys {
  private final Digest run;
  private final Committee committee;
  private final int self;
  private final KeyTree master;
  private final Peers peers;
  private final Map<Integer, byte[]> keys = new ConcurrentHashMap<>();

  public RunKeys(Digest run, Committee committee, int self, KeyTree master, Peers peers) {
    this.run = run;
    this.committee = committee;
    this.self = self;
    this.master = master;
    this.peers = peers;
  }

  /** The keys that this server owns and {@code asker} is a member of, by ascending mask. */
  public byte[] handOut(int asker) {
    int[] sets = setsHandedOut(committee, self, asker);
    ByteBuffer out = ByteBuffer.allocate(sets.length * KeyTree.KEY_BYTES);
    for (int set : sets) {
      out.put(key(set));
    }
    return out.array();
  }

  /** This server's streams for one step. */
  public Streams streams(Step step) {
    return new Streams(this, step, committee, self);
  }

  /** The sets whose keys {@code owner} gives to {@code asker}, in the order that it sends them. */
  public static int[] setsHandedOut(Committee committee, int owner, int asker) {
    int both = 1 << owner | 1 << asker;
    return IntStream.range(0, 1 << committee.servers())
        .filter(set -> Integer.bitCount(set) == 2 || isQuorum(committee, set))
        .filter(set -> (set & both) == both && owner(committee, set) == owner)
        .toArray();
  }

  static boolean isQuorum(Committee committee, int set) {
    return Integer.bitCount(set) == committee.computeServers();
  }

  /** The lowest member; but the dealer owns its keys, so that it never has to call anyone. */
  private static int owner(Committee committee, int set) {
    int dealer = 2;
    boolean dealt = committee.servers() == 3 && (set >> dealer & 1) != 0;
    return dealt ? dealer : Integer.numberOfTrailingZeros(set);
  }

  byte[] key(int set) {
    // Two threads may both fetch a key. They get the same one, and neither waits for the other.
    if (!keys.containsKey(set)) {
      int owner = owner(committee, set);
      if (owner == self) {
        keys.put(set, derive(set));
      } else {
        fetch(owner);
      }
    }
    return Objects.requireNonNull(keys.get(set), "This server is no member of the set.");
  }

  private byte[] derive(int set) {
    return master.expand(Digest.builder("hushmax run key v1").add(run).add(set).build().bytes());
  }

  private void fetch(int owner) {
    int[] sets = setsHandedOut(committee, owner, self);
    byte[] received = peers.keys(owner);
    int length = KeyTree.KEY_BYTES;
    if (received.length != sets.length * length) {
      throw new IllegalStateException(
          "The keys of server %d have %d bytes where the protocol needs %d."
              .formatted(owner, received.length, sets.length * length));
    }
    for (int i = 0; i < sets.length; i++) {
      keys.put(sets[i], Arrays.copyOfRange(received, i * length, (i + 1) * length));
    }
  }
}
