package dev.hushmax.protocol.internal.galois;

/** {@code c0 + c1 X + c2 X^2} in {@code Z_(2^32)[X] / (X^3 + X + 1)}. Mod 2 it is GF(8). */
record RingElement(int c0, int c1, int c2) {
  static final RingElement ONE = new RingElement(1, 0, 0);
  static final RingElement X = new RingElement(0, 1, 0);

  /** Server {@code i}, from 0, has the point whose coefficients are the bits of {@code i + 1}. */
  static RingElement pointOf(int server) {
    int bits = server + 1;
    return new RingElement(bits & 1, bits >> 1 & 1, bits >> 2 & 1);
  }

  RingElement minus(RingElement other) {
    return new RingElement(c0 - other.c0, c1 - other.c1, c2 - other.c2);
  }

  RingElement times(RingElement other) {
    int cubic = c1 * other.c2 + c2 * other.c1;
    int quartic = c2 * other.c2;
    return new RingElement(
        c0 * other.c0 - cubic,
        c0 * other.c1 + c1 * other.c0 - cubic - quartic,
        c0 * other.c2 + c1 * other.c1 + c2 * other.c0 - quartic);
  }

  /** The sixth power is the inverse in GF(8), and each Newton step doubles the correct bits. */
  RingElement inverse() {
    RingElement cube = times(this).times(this);
    RingElement inverse = cube.times(cube);
    for (int bits = 1; bits < Integer.SIZE; bits *= 2) {
      inverse = inverse.times(new RingElement(2, 0, 0).minus(times(inverse)));
    }
    return inverse;
  }

  int coefficient(int degree) {
    return degree == 0 ? c0 : degree == 1 ? c1 : c2;
  }
}
