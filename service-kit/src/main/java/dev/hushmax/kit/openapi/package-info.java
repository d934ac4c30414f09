/** Completes the OpenAPI document that springdoc derives from a service's endpoints. */
@NullMarked
package dev.hushmax.kit.openapi;

import org.jspecify.annotations.NullMarked;
