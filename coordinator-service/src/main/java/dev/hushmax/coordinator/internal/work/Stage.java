package dev.hushmax.coordinator.internal.work;

import dev.hushmax.api.internal.peer.StepCost;
import dev.hushmax.protocol.Committee;
import java.util.function.Supplier;

/**
 * Steps that may run in any order, once the stage before has finished.
 *
 * @param lanes how many may be in flight; with one, they run in order
 * @param blocks whether the steps count as the run's progress
 */
public record Stage(String phase, int steps, int lanes, boolean blocks, Action action) {
  /** A step's work. It runs outside any transaction, and may run more than once. */
  public interface Action {
    /** {@code again} is set once a server has turned out to lack what it should have stored. */
    Done perform(int index, boolean again);
  }

  /**
   * {@code commit} runs once, under the study's lock, in the transaction that finishes the step.
   */
  public record Done(StepCost cost, Runnable commit) {
    public static final Done NOTHING = of(StepCost.NONE);

    public static Done of(StepCost cost) {
      return new Done(cost, () -> {});
    }

    public static Done then(Runnable commit) {
      return new Done(StepCost.NONE, commit);
    }
  }

  boolean isSerial() {
    return lanes == 1 || steps == 1;
  }

  public static Stage single(String phase, Supplier<Done> action) {
    return new Stage(phase, 1, 1, false, (index, again) -> action.get());
  }

  /**
   * A step for each block, enough of them in flight to hide the latency between cities. Fewer with
   * five or seven servers, where a block takes many times the work and the memory.
   */
  public static Stage blocks(String phase, int blocks, Committee committee, Action action) {
    return new Stage(phase, blocks, lanes(committee), true, action);
  }

  /** How many blocks are in flight. */
  public static int lanes(Committee committee) {
    return committee.servers() == 3 ? 16 : 4;
  }
}
