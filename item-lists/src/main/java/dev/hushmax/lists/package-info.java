/** Reads a study's public list of items, and the patterns that are written in one. */
@NullMarked
package dev.hushmax.lists;

import org.jspecify.annotations.NullMarked;
