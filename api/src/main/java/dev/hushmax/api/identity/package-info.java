/** The public half of a server's identity, as the consortium file holds it. */
@NullMarked
package dev.hushmax.api.identity;

import org.jspecify.annotations.NullMarked;
