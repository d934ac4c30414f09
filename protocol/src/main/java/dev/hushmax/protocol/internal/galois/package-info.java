/** Preprocessing without a dealer, by Shamir sharing over the Galois ring GR(2^32, 3). */
@NullMarked
package dev.hushmax.protocol.internal.galois;

import org.jspecify.annotations.NullMarked;
