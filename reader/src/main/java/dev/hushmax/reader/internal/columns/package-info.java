/** The second stage: chooses the columns of a table, and watches that they are what they seem. */
@NullMarked
package dev.hushmax.reader.internal.columns;

import org.jspecify.annotations.NullMarked;
