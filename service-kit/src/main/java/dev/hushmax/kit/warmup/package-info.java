/** Gets a new JVM ready for its first job. */
@NullMarked
package dev.hushmax.kit.warmup;

import org.jspecify.annotations.NullMarked;
