/** This server's shares: taken from envelopes, kept encrypted, read back and added up. */
@NullMarked
package dev.hushmax.compute.internal.share;

import org.jspecify.annotations.NullMarked;
