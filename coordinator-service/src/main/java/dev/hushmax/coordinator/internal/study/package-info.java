/** Studies: their terms, items, states and budget. */
@NullMarked
package dev.hushmax.coordinator.internal.study;

import org.jspecify.annotations.NullMarked;
