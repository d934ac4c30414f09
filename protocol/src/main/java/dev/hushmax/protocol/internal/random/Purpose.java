package dev.hushmax.protocol.internal.random;

/** What a stream is for. The code is a byte of its AES counter, so no two purposes overlap. */
public enum Purpose {
  /** A server's own draws for summed noise. */
  NOISE(1),
  /** A follower's share of a support server's noise. */
  NOISE_SHARE(2),
  /** The sharing of zero that precedes truncation, and the opening of a result. */
  REFRESH(3),
  /** A compute server's shares from the dealer. */
  DEALT(4),
  /** One set's term of the random values over the Galois ring. */
  RANDOM_VALUE(5),
  /** The sharing of zero, among the compute servers, that makes additive shares uniform. */
  ADDITIVE_MASK(6),
  /** The sharing of zero, among all servers, that hides the terms of a product. */
  PRODUCT_MASK(7),

  /** What the compute servers have in common about the inputs of joint noise's coins. */
  COINS(8);

  final int code;

  Purpose(int code) {
    this.code = code;
  }
}
