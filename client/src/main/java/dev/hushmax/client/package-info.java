/** The Java client: {@link dev.hushmax.client.Hushmax} is the way in. */
@NullMarked
package dev.hushmax.client;

import org.jspecify.annotations.NullMarked;
