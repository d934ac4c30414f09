/** The version of this build. */
@NullMarked
package dev.hushmax.api.release;

import org.jspecify.annotations.NullMarked;
