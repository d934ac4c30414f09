/** The serving side: TLS, who may call what, size limits and problem responses. */
@NullMarked
package dev.hushmax.kit.internal.web;

import org.jspecify.annotations.NullMarked;
