/**
 * What users read, in plain words. The hospital's page runs this code in a browser, so it uses no
 * formatter and no locale.
 */
@NullMarked
package dev.hushmax.wording;

import org.jspecify.annotations.NullMarked;
