package dev.hushmax.messages;

/** The protocol payload between all servers in one step, and its rounds. */
public record StepCost(long bytes, int rounds) {
  public static final StepCost NONE = new StepCost(0, 0);
}
