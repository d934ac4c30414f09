/** The beans that every service has. */
@NullMarked
package dev.hushmax.kit.wiring;

import org.jspecify.annotations.NullMarked;
