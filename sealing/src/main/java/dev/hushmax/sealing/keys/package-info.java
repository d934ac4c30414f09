/** A server's keys: its identity, master secret, TLS certificate and HPKE keys. */
@NullMarked
package dev.hushmax.sealing.keys;

import org.jspecify.annotations.NullMarked;
