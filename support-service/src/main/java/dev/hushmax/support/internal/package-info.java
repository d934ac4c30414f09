/** The support server, which keeps no state. */
@NullMarked
package dev.hushmax.support.internal;

import org.jspecify.annotations.NullMarked;
