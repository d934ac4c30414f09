/** The hushmax command: its entry point, and what all of its commands share. */
@NullMarked
package dev.hushmax.cli;

import org.jspecify.annotations.NullMarked;
