/** Finds the codes in a cell, and the items that each counts for. */
@NullMarked
package dev.hushmax.reader.internal.cells.code;

import org.jspecify.annotations.NullMarked;
