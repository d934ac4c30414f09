/** Child processes: starting JVMs quickly, keeping them alive, and clearing away orphans. */
@NullMarked
package dev.hushmax.lab.internal.process;

import org.jspecify.annotations.NullMarked;
