/**
 * The steps of a job: lists side by side, trees that are kept, paths that are replayed, and counts.
 */
@NullMarked
package dev.hushmax.protocol.internal.ranking;

import org.jspecify.annotations.NullMarked;
