/** Patterns as people type them, put into the one spelling that terms hold. */
@NullMarked
package dev.hushmax.api.typed;

import org.jspecify.annotations.NullMarked;
