/** The commands of a server's operator: keygen, consortium, doctor and server. */
@NullMarked
package dev.hushmax.cli.operator;

import org.jspecify.annotations.NullMarked;
