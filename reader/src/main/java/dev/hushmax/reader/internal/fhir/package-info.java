/** Turns FHIR resources, from any number of files, into rows. */
@NullMarked
package dev.hushmax.reader.internal.fhir;

import org.jspecify.annotations.NullMarked;
