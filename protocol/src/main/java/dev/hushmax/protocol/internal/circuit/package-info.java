/** What the compute servers do together: openings, gates, comparisons, the tree and joint noise. */
@NullMarked
package dev.hushmax.protocol.internal.circuit;

import org.jspecify.annotations.NullMarked;
