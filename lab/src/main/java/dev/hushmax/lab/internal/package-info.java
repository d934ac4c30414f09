/** The commands that run real servers on this one machine. */
@NullMarked
package dev.hushmax.lab.internal;

import org.jspecify.annotations.NullMarked;
