/** How much noise a job needs, how it is drawn exactly, and how far it can move a result. */
@NullMarked
package dev.hushmax.protocol.internal.noise;

import org.jspecify.annotations.NullMarked;
