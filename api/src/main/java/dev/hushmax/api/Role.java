package dev.hushmax.api;

/** What an account may do. An admin may do all that an analyst may. */
public enum Role {
  ADMIN,
  ANALYST,
  CONTRIBUTOR
}
