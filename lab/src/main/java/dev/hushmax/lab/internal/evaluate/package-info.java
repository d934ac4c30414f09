/** The accuracy study: the real protocol and other mechanisms, run many times on known counts. */
@NullMarked
package dev.hushmax.lab.internal.evaluate;

import org.jspecify.annotations.NullMarked;
