/** The steps of a job: lists side by side, trees that are kept, and paths that are replayed. */
@NullMarked
package dev.hushmax.protocol.internal.ranking;

import org.jspecify.annotations.NullMarked;
