/** Metrics of what a service has stored. */
@NullMarked
package dev.hushmax.kit.monitoring;

import org.jspecify.annotations.NullMarked;
