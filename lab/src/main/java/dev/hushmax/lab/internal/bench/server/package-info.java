/**
 * Servers for the bare argmax, on the services' transport. They add no noise, so no service holds
 * them.
 */
@NullMarked
package dev.hushmax.lab.internal.bench.server;

import org.jspecify.annotations.NullMarked;
