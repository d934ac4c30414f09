/** The commands of analysts and admins: study, job and account. */
@NullMarked
package dev.hushmax.cli.study;

import org.jspecify.annotations.NullMarked;
