/** The queue of envelopes: taking them in, delivering them, and their receipts. */
@NullMarked
package dev.hushmax.coordinator.internal.submission;

import org.jspecify.annotations.NullMarked;
