/** The flags that say how to read a file, and the report of what was read. */
@NullMarked
package dev.hushmax.cli.file;

import org.jspecify.annotations.NullMarked;
