/** The checks that the records make of their fields, and the patterns and names that they take. */
@NullMarked
package dev.hushmax.api.check;

import org.jspecify.annotations.NullMarked;
