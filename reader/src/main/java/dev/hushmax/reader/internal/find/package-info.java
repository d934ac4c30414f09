/** The first stage: finds the tables in files, folders, archives and streams. */
@NullMarked
package dev.hushmax.reader.internal.find;

import org.jspecify.annotations.NullMarked;
