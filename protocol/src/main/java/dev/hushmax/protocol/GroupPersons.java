package dev.hushmax.protocol;

/** Whether a job with counts also pays for the number of persons in each list's groups. */
public enum GroupPersons {
  WITH,
  WITHOUT,
  /** The persons, and no item's count. */
  ONLY
}
