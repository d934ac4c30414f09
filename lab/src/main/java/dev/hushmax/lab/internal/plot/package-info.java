/** Charts of measurements, as SVG. */
@NullMarked
package dev.hushmax.lab.internal.plot;

import org.jspecify.annotations.NullMarked;
