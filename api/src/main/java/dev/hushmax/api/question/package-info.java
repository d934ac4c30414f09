/** From a job's names and patterns to the items and groups that the servers compute on. */
@NullMarked
package dev.hushmax.api.question;

import org.jspecify.annotations.NullMarked;
