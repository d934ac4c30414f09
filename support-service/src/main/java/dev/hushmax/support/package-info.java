/** The support server, which keeps no state. */
@NullMarked
package dev.hushmax.support;

import org.jspecify.annotations.NullMarked;
