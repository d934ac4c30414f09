/**
 * The correlated randomness that the circuits use up, and the dealer who makes it for three
 * servers.
 */
@NullMarked
package dev.hushmax.protocol.internal.correlation;

import org.jspecify.annotations.NullMarked;
