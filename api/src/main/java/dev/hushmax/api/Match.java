package dev.hushmax.api;

/** How a code in a hospital's file finds its item. */
public enum Match {
  EXACT,
  /** A code counts for the longest item that it starts with. */
  PREFIX
}
