package dev.hushmax.protocol.internal.bits;

/** One server's share of a vector, in a form that can be sent and summed with the others'. */
public interface Shared {
  /** The length of the packed share. */
  long packedBits();

  /** Packs the share. */
  void writeTo(BitWriter out);

  /** Adds another server's packed share to this one, in the sharing's own group. */
  void addFrom(BitReader in);

  /** Replaces the share by a packed vector. */
  void readFrom(BitReader in);
}
