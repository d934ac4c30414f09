/** Who this server is, and how it starts. */
@NullMarked
package dev.hushmax.kit;

import org.jspecify.annotations.NullMarked;
