/** A server's keys: its identity, master secret, TLS certificate and HPKE keys. */
@NullMarked
package dev.hushmax.api.internal.keys;

import org.jspecify.annotations.NullMarked;
