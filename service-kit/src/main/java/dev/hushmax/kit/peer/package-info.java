/** The calling side: requests to other servers, and the frames of a link. */
@NullMarked
package dev.hushmax.kit.peer;

import org.jspecify.annotations.NullMarked;
