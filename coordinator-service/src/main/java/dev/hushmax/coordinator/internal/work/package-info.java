/** The one step runner, which closes studies, runs jobs and clears shares away. */
@NullMarked
package dev.hushmax.coordinator.internal.work;

import org.jspecify.annotations.NullMarked;
