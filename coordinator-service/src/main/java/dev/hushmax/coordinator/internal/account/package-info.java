/** Accounts, their tokens, and the gate that every API request passes. */
@NullMarked
package dev.hushmax.coordinator.internal.account;

import org.jspecify.annotations.NullMarked;
