/** What a source of rows implements, here or in another module. */
@NullMarked
package dev.hushmax.reader.input;

import org.jspecify.annotations.NullMarked;
