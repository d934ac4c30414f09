package dev.hushmax.protocol.internal.correlation;

import dev.hushmax.protocol.internal.bits.BitReader;
import dev.hushmax.protocol.internal.bits.BitWriter;
import dev.hushmax.protocol.internal.bits.Bits;
import dev.hushmax.protocol.internal.bits.Numbers;
import dev.hushmax.protocol.internal.random.KeyStream;
import java.util.function.Supplier;

/** What one of three servers holds of a dealt value: the dealer all of it, the others a share. */
interface DealtShares {
  /** Random bits, shared by XOR. */
  Bits random(int lanes);

  /** Bits that only the dealer can compute, shared by XOR. */
  Bits bits(int lanes, Supplier<Bits> value);

  /** Numbers that only the dealer can compute, shared by addition. */
  Numbers numbers(int lanes, int width, Supplier<Numbers> value);

  /** Takes each value fresh from its supplier, and turns it into the lead's share in place. */
  record OfDealer(KeyStream lead, KeyStream follower, BitWriter material) implements DealtShares {
    @Override
    public Bits random(int lanes) {
      return lead.bits(lanes).xor(follower.bits(lanes));
    }

    @Override
    public Bits bits(int lanes, Supplier<Bits> value) {
      Bits share = value.get().xor(follower.bits(lanes));
      share.writeTo(material);
      return share;
    }

    @Override
    public Numbers numbers(int lanes, int width, Supplier<Numbers> value) {
      Numbers share = value.get().subtract(follower.numbers(lanes, width));
      share.writeTo(material);
      return share;
    }
  }

  record OfLead(KeyStream stream, BitReader material) implements DealtShares {
    @Override
    public Bits random(int lanes) {
      return stream.bits(lanes);
    }

    @Override
    public Bits bits(int lanes, Supplier<Bits> value) {
      return material.bits(lanes);
    }

    @Override
    public Numbers numbers(int lanes, int width, Supplier<Numbers> value) {
      return material.numbers(lanes, width);
    }
  }

  record OfFollower(KeyStream stream) implements DealtShares {
    @Override
    public Bits random(int lanes) {
      return stream.bits(lanes);
    }

    @Override
    public Bits bits(int lanes, Supplier<Bits> value) {
      return random(lanes);
    }

    @Override
    public Numbers numbers(int lanes, int width, Supplier<Numbers> value) {
      return stream.numbers(lanes, width);
    }
  }
}
