/** Metrics of the queue, the jobs and the budgets. */
@NullMarked
package dev.hushmax.coordinator.internal.monitoring;

import org.jspecify.annotations.NullMarked;
