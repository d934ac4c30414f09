/** The commands of a hospital: inspect, submit, withdraw and seal. */
@NullMarked
package dev.hushmax.cli.hospital;

import org.jspecify.annotations.NullMarked;
