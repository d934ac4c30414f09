/** Differentially private selection by secure computation, free of transport and storage. */
@NullMarked
package dev.hushmax.protocol;

import org.jspecify.annotations.NullMarked;
