/** The public API's OpenAPI document. */
@NullMarked
package dev.hushmax.coordinator.internal.openapi;

import org.jspecify.annotations.NullMarked;
