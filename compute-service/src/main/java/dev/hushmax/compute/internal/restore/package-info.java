/** What the operator does about the studies that are held after a restore. */
@NullMarked
package dev.hushmax.compute.internal.restore;

import org.jspecify.annotations.NullMarked;
