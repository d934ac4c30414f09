/** The coordinator, which is trusted to keep work moving and not with privacy. */
@NullMarked
package dev.hushmax.coordinator;

import org.jspecify.annotations.NullMarked;
