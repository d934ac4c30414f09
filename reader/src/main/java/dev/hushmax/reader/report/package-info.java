/** The last stage: what was left out, and what the hospital should know. */
@NullMarked
package dev.hushmax.reader.report;

import org.jspecify.annotations.NullMarked;
