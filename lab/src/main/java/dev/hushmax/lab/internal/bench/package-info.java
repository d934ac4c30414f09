/** The {@code bench} command: time, bytes and rounds, beside MP-SPDZ and over slow links. */
@NullMarked
package dev.hushmax.lab.internal.bench;

import org.jspecify.annotations.NullMarked;
