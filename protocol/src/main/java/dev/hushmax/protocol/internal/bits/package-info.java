/** Bit-sliced vectors, 64 lanes to a word, and their packing into messages. */
@NullMarked
package dev.hushmax.protocol.internal.bits;

import org.jspecify.annotations.NullMarked;
