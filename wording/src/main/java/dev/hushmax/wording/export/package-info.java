/** An answer as a file. A module that uses this declares the two optional libraries itself. */
@NullMarked
package dev.hushmax.wording.export;

import org.jspecify.annotations.NullMarked;
