/** Jobs: booking their cost, running them, and showing their results and accuracy. */
@NullMarked
package dev.hushmax.coordinator.internal.job;

import org.jspecify.annotations.NullMarked;
