/** Reads a hospital's export or an item list, on the hospital's own machine. */
@NullMarked
package dev.hushmax.client.file;

import org.jspecify.annotations.NullMarked;
