/** This server's own, exact record of what each study's jobs have spent. */
@NullMarked
package dev.hushmax.compute.internal.ledger;

import org.jspecify.annotations.NullMarked;
