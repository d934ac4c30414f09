/** The compute server's OpenAPI document. */
@NullMarked
package dev.hushmax.compute.internal.openapi;

import org.jspecify.annotations.NullMarked;
