/** The one JSON dialect, and the files that hold it. */
@NullMarked
package dev.hushmax.api.json;

import org.jspecify.annotations.NullMarked;
