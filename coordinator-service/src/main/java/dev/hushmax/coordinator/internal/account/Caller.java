package dev.hushmax.coordinator.internal.account;

import dev.hushmax.api.Role;

/** The account behind a request. */
public record Caller(String name, Role role) {
  /** The request attribute that holds it. */
  public static final String KEY = "hushmax.account";
}
