/** What the system tests share. */
@NullMarked
package dev.hushmax.system.support;

import org.jspecify.annotations.NullMarked;
