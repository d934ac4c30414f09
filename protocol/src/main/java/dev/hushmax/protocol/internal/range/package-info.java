/** The steps of the range check. */
@NullMarked
package dev.hushmax.protocol.internal.range;

import org.jspecify.annotations.NullMarked;
