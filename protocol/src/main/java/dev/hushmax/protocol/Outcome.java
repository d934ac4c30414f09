package dev.hushmax.protocol;

/**
 * A finished step.
 *
 * @param checkpoint what to store under the step's name
 * @param rounds how many times the compute servers opened values, one after the other
 */
public record Outcome(Checkpoint checkpoint, int rounds) {}
