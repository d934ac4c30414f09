/** A compute server. It believes nothing that the coordinator says until its own records agree. */
@NullMarked
package dev.hushmax.compute;

import org.jspecify.annotations.NullMarked;
