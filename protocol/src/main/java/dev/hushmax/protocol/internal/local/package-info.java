/** A whole committee in one process, for tests and accuracy studies. It is no trust boundary. */
@NullMarked
package dev.hushmax.protocol.internal.local;

import org.jspecify.annotations.NullMarked;
