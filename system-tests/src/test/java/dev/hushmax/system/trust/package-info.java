/** No single party can break the privacy promise. */
@NullMarked
package dev.hushmax.system.trust;

import org.jspecify.annotations.NullMarked;
