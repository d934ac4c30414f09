/** The support server's OpenAPI document. */
@NullMarked
package dev.hushmax.support.internal.openapi;

import org.jspecify.annotations.NullMarked;
