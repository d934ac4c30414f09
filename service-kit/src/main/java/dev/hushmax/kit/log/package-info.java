/** The audit log, and the logging of background work. */
@NullMarked
package dev.hushmax.kit.log;

import org.jspecify.annotations.NullMarked;
