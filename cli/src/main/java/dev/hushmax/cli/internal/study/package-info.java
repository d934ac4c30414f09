/** The commands of analysts and admins: study, job and account. */
@NullMarked
package dev.hushmax.cli.internal.study;

import org.jspecify.annotations.NullMarked;
