/** Turns a file of any supported format into a header and a stream of rows. */
@NullMarked
package dev.hushmax.tables;

import org.jspecify.annotations.NullMarked;
