package dev.hushmax.coordinator.internal.work;

/** Sees to it that some replica keeps attempting a pending step until it is finished. */
public interface Leases {
  /**
   * Joins the transaction that made the step pending.
   *
   * @param alone whether it is the only step that its run has in flight
   */
  void offer(StepId step, boolean alone);
}
