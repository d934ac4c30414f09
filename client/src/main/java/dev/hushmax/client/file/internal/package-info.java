/** Finds the columns of a table and counts what they hold. */
@NullMarked
package dev.hushmax.client.file.internal;

import org.jspecify.annotations.NullMarked;
