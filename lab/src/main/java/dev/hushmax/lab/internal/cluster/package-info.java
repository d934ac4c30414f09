/** A whole consortium on loopback: its folder, its services and their supervisor. */
@NullMarked
package dev.hushmax.lab.internal.cluster;

import org.jspecify.annotations.NullMarked;
