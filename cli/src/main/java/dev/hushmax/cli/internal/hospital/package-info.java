/** The commands of a hospital: inspect, submit, withdraw and seal. */
@NullMarked
package dev.hushmax.cli.internal.hospital;

import org.jspecify.annotations.NullMarked;
