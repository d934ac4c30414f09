/** Running the protocol's steps, as the lead or as a follower, and their checkpoints. */
@NullMarked
package dev.hushmax.compute.internal.step;

import org.jspecify.annotations.NullMarked;
