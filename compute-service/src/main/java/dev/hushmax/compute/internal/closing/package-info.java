/** Closing a study: the list is frozen once, checked, and added up. */
@NullMarked
package dev.hushmax.compute.internal.closing;

import org.jspecify.annotations.NullMarked;
