package dev.hushmax.sealing;

import dev.hushmax.api.ServerKey;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.secret.Seed;
import dev.hushmax.sealing.keys.Hpke;
import dev.hushmax.sealing.keys.HpkeKeys;
import dev.hushmax.sealing.keys.KeySignatures;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;

/** One compute server's seed, which opens only under that server's key and this header. */
public final class SealedSeed {
  static final int BYTES = KeySignatures.ID_BYTES + Hpke.KEY_BYTES + 32 + Hpke.TAG_BYTES;
  private static final byte[] NO_AAD = {};

  private final byte[] bytes;

  SealedSeed(byte[] bytes) {
    this.bytes = bytes;
  }

  public static SealedSeed seal(Seed seed, Digest header, ServerKey key) {
    byte[] sealed =
        Hpke.seal(
            Base64.getDecoder().decode(key.publicKey()),
            info(header, key.server()),
            NO_AAD,
            seed.bytes());
    return new SealedSeed(
        ByteBuffer.allocate(BYTES).put(HexFormat.of().parseHex(key.id())).put(sealed).array());
  }

  /** The id of the key that this was sealed to. */
  public String keyId() {
    return HexFormat.of().formatHex(bytes, 0, KeySignatures.ID_BYTES);
  }

  public Optional<Seed> open(Digest header, HpkeKeys.Entry key) {
    byte[] sealed = Arrays.copyOfRange(bytes, KeySignatures.ID_BYTES, BYTES);
    return key.hpke().open(sealed, info(header, key.key().server()), NO_AAD).map(Seed::of);
  }

  private static byte[] info(Digest header, String recipient) {
    return Digest.builder("hushmax sealed seed v1").add(header).add(recipient).build().bytes();
  }

  void writeTo(ByteBuffer out) {
    out.put(bytes);
  }
}
