/** What the servers say to each other under /internal/v1. */
@NullMarked
package dev.hushmax.messages;

import org.jspecify.annotations.NullMarked;
