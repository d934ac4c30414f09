/** Evidence that work survives crashes and outages, spreads over replicas, and scales. */
@NullMarked
package dev.hushmax.system.reliability;

import org.jspecify.annotations.NullMarked;
