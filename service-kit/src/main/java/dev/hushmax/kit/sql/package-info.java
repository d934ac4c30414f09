/** Reaching a database in few round trips, and storing objects as rows. */
@NullMarked
package dev.hushmax.kit.sql;

import org.jspecify.annotations.NullMarked;
