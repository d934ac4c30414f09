/** JSON, field checks and file writing, shared by the client and the services. */
@NullMarked
package dev.hushmax.api.internal;

import org.jspecify.annotations.NullMarked;
