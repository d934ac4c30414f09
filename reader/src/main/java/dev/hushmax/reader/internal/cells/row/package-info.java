/** Holds the cells of one row against a study's period, attributes and cohort. */
@NullMarked
package dev.hushmax.reader.internal.cells.row;

import org.jspecify.annotations.NullMarked;
