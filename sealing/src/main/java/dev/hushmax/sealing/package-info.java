/** The binary envelope in which a submission travels; docs/envelope.md has its format. */
@NullMarked
package dev.hushmax.sealing;

import org.jspecify.annotations.NullMarked;
