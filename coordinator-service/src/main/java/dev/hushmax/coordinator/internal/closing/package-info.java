/** The end of a study: closing it, discarding single submissions, and erasing it. */
@NullMarked
package dev.hushmax.coordinator.internal.closing;

import org.jspecify.annotations.NullMarked;
