/** HTTP for the client: TLS, proxies and retries. */
@NullMarked
package dev.hushmax.client.http;

import org.jspecify.annotations.NullMarked;
