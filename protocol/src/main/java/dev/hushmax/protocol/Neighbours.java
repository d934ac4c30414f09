package dev.hushmax.protocol;

/** Which pairs of data sets a result must not tell apart. */
public enum Neighbours {
  /** One person's record changes: some counts rise by 1 and others fall by 1. */
  REPLACE,
  /** One person is present or absent: all counts that change move the same way. */
  ADD_REMOVE
}
