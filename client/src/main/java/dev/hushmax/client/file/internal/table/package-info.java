/** Turns a file of any supported format into a header and a stream of rows. */
@NullMarked
package dev.hushmax.client.file.internal.table;

import org.jspecify.annotations.NullMarked;
