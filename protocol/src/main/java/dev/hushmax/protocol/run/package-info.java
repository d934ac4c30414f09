/** The protocol's entry points: the kinds of run, and one server's party in a run. */
@NullMarked
package dev.hushmax.protocol.run;

import org.jspecify.annotations.NullMarked;
