package dev.hushmax.sealing;

import dev.hushmax.api.ServerKey;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.Protocol;
import dev.hushmax.protocol.secret.Seed;
import java.io.IOException;
import java.io.OutputStream;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Counts, shared and sealed, ready to be written any number of times. It does not check the counts'
 * range, nor the keys' signatures: its caller does.
 */
public final class Sealing {
  private final int[] counts;
  private final List<Seed> seeds;
  private final Envelope envelope;

  /** Keeps {@code counts}, which must not change afterwards. */
  public Sealing(
      Digest terms,
      String contributor,
      String part,
      int[] counts,
      List<ServerKey> keys,
      SecureRandom random) {
    this.counts = counts;
    this.seeds = keys.stream().map(key -> Seed.random(random)).toList();
    Digest.Builder remainderHash = Remainder.hasher();
    for (int block = 0; block < Protocol.blocks(counts.length); block++) {
      remainderHash.add(remainder(counts, seeds, block));
    }
    // Loops, here and below: in the hospital's page a hash is waited for, and a stream that waits
    // would slow every stream.
    List<Digest> hashes = new ArrayList<>();
    for (Seed seed : seeds) {
      hashes.add(seed.hash());
    }
    Header header =
        new Header(
            Header.CURRENT, terms, contributor, part, counts.length, hashes, remainderHash.build());
    Digest digest = header.digest();
    List<SealedSeed> sealed = new ArrayList<>();
    for (int server = 0; server < keys.size(); server++) {
      sealed.add(SealedSeed.seal(seeds.get(server), digest, keys.get(server)));
    }
    this.envelope = new Envelope(header, sealed);
  }

  private static byte[] remainder(int[] counts, List<Seed> seeds, int block) {
    int first = block * Protocol.BLOCK;
    int[] words =
        Arrays.copyOfRange(counts, first, first + Protocol.blockLength(counts.length, block));
    for (Seed seed : seeds) {
      seed.subtractFrom(words, 0, first, words.length);
    }
    return ShareBytes.toBytes(words);
  }

  public Envelope envelope() {
    return envelope;
  }

  /** How many bytes {@link #writeTo} writes. */
  public long length() {
    return envelope.bytes().length + (long) Integer.BYTES * counts.length;
  }

  public void writeTo(OutputStream out) throws IOException {
    out.write(envelope.bytes());
    for (int block = 0; block < Protocol.blocks(counts.length); block++) {
      out.write(remainder(counts, seeds, block));
    }
  }
}
