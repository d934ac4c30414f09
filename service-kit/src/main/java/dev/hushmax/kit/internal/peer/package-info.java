/** The calling side: requests to other servers, and this server's part in a run. */
@NullMarked
package dev.hushmax.kit.internal.peer;

import org.jspecify.annotations.NullMarked;
