/** What operators rely on: the chart, the packages, monitoring, backups and upgrades. */
@NullMarked
package dev.hushmax.system.ops;

import org.jspecify.annotations.NullMarked;
