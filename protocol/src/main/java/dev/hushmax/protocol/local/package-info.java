/** A whole committee in one process, for experiments and tests. */
@NullMarked
package dev.hushmax.protocol.local;

import org.jspecify.annotations.NullMarked;
