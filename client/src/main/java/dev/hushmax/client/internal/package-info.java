/** What a connection remembers: the account's name and the servers' keys. */
@NullMarked
package dev.hushmax.client.internal;

import org.jspecify.annotations.NullMarked;
