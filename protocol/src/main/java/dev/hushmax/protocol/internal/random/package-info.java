/** Keys and the AES-CTR streams that they expand to. */
@NullMarked
package dev.hushmax.protocol.internal.random;

import org.jspecify.annotations.NullMarked;
