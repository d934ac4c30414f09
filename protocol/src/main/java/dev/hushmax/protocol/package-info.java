/** The value types of the protocol, and what it asks of transport and storage. */
@NullMarked
package dev.hushmax.protocol;

import org.jspecify.annotations.NullMarked;
