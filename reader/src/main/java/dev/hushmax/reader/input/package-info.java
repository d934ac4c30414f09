/** The first stage: finds the tables in files, folders, archives and streams. */
@NullMarked
package dev.hushmax.reader.input;

import org.jspecify.annotations.NullMarked;
