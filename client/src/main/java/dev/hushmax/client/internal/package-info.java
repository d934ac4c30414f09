/** HTTP for the client: TLS, proxies and retries. */
@NullMarked
package dev.hushmax.client.internal;

import org.jspecify.annotations.NullMarked;
