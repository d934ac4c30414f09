/** The fourth stage: counts persons in the cells of a study. */
@NullMarked
package dev.hushmax.reader.internal.count;

import org.jspecify.annotations.NullMarked;
