/** Links between the lead and its followers: an HTTP upgrade, then frames, one step at a time. */
@NullMarked
package dev.hushmax.kit.link;

import org.jspecify.annotations.NullMarked;
