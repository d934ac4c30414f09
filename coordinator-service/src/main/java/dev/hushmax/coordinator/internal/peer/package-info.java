/** The coordinator's calls to the other servers, and its watch on them. */
@NullMarked
package dev.hushmax.coordinator.internal.peer;

import org.jspecify.annotations.NullMarked;
