/** Tells persons apart, and remembers what each has. */
@NullMarked
package dev.hushmax.reader.internal.cells.person;

import org.jspecify.annotations.NullMarked;
