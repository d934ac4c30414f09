/** The entry point, apart from what the commands share, since it uses them all. */
@NullMarked
package dev.hushmax.cli.entry;

import org.jspecify.annotations.NullMarked;
