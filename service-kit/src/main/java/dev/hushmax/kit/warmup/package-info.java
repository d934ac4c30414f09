/** Gets a server that has just started onto the processor's cipher instructions. */
@NullMarked
package dev.hushmax.kit.warmup;

import org.jspecify.annotations.NullMarked;
