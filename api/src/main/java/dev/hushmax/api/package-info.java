/** The records of the coordinator's REST API and of the files that users keep. */
@NullMarked
package dev.hushmax.api;

import org.jspecify.annotations.NullMarked;
