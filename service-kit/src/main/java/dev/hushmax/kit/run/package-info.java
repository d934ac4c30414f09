/** A server's part in the runs that are described to it. */
@NullMarked
package dev.hushmax.kit.run;

import org.jspecify.annotations.NullMarked;
