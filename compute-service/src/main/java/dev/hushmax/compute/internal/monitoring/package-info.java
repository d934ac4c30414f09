/** Metrics of this server's own ledger and storage. */
@NullMarked
package dev.hushmax.compute.internal.monitoring;

import org.jspecify.annotations.NullMarked;
