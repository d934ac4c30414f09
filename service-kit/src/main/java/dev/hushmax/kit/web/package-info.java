/** The serving side: TLS, who may call what, size limits and problem responses. */
@NullMarked
package dev.hushmax.kit.web;

import org.jspecify.annotations.NullMarked;
