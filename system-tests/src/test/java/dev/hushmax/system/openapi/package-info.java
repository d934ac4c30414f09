/** Holds the OpenAPI documents to the running services. */
@NullMarked
package dev.hushmax.system.openapi;

import org.jspecify.annotations.NullMarked;
