package dev.hushmax.api;

/** What the value of a view's row is. */
public enum Measure {
  /** The sum of the table's counts, or with {@code minus} the difference of two sums. */
  COUNT,
  /** That sum over the persons, or with {@code minus} the difference of two such rates. */
  RATE,
  /** The rate in {@code within} over that in {@code minus}. */
  RATIO
}
