/** The secrets from which shares and keys are derived. */
@NullMarked
package dev.hushmax.protocol.secret;

import org.jspecify.annotations.NullMarked;
