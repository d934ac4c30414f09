/** PostgreSQL for a local cluster: embedded, or at a URL. */
@NullMarked
package dev.hushmax.lab.internal.database;

import org.jspecify.annotations.NullMarked;
