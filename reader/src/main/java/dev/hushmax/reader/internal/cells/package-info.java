/** The third stage: reads one cell as a count, a number or a date, and refuses to guess. */
@NullMarked
package dev.hushmax.reader.internal.cells;

import org.jspecify.annotations.NullMarked;
