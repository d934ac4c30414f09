/** Objects that are stored as one row each. */
@NullMarked
package dev.hushmax.kit.sql;

import org.jspecify.annotations.NullMarked;
