/** The console and Swagger UI in real Chromium. */
@NullMarked
package dev.hushmax.system.console;

import org.jspecify.annotations.NullMarked;
