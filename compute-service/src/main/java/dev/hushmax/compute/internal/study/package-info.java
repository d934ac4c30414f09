/** The studies that this server has agreed to hold, and its operator's view of them. */
@NullMarked
package dev.hushmax.compute.internal.study;

import org.jspecify.annotations.NullMarked;
