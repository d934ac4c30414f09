package dev.hushmax.coordinator.internal.work;

import dev.hushmax.messages.StepCost;
import dev.hushmax.protocol.Committee;
import java.util.function.Supplier;

/**
 * Steps that may run in any order, once the stage before has finished.
 *
 * @param name unique in its run. It is stored, so a released one never changes
 * @param phase its label in the metrics
 * @param lanes how many may be in flight; with one, they run in order
 * @param brief whether its one step is so little work that the attempt goes straight on to the next
 *     brief stage, and records them together
 */
public record Stage(
    String name,
    String phase,
    int steps,
    int lanes,
    Counted counted,
    Action action,
    boolean brief) {
  public Stage {
    if (brief && steps != 1) {
      throw new IllegalArgumentException("A brief stage has one step");
    }
  }

  public Stage(String name, String phase, int steps, int lanes, Counted counted, Action action) {
    this(name, phase, steps, lanes, counted, action, false);
  }

  /** How a stage's steps show in the run's progress. */
  public enum Counted {
    NOT,
    AS_STEPS,
    AS_BLOCKS
  }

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

  public Stage asBrief() {
    return new Stage(name, phase, steps, lanes, counted, action, true);
  }

  boolean isSerial() {
    return lanes == 1 || steps == 1;
  }

  public static Stage single(String name, Supplier<Done> action) {
    return when(true, name, action);
  }

  /** One step, or none. A stage that is left out keeps its place, so the next can be found. */
  public static Stage when(boolean needed, String name, Supplier<Done> action) {
    return new Stage(name, name, needed ? 1 : 0, 1, Counted.NOT, (index, again) -> action.get());
  }

  /** A step for each block. */
  public static Stage blocks(String name, int blocks, Committee committee, Action action) {
    return new Stage(name, name, blocks, committee.stepsAtOnce(), Counted.AS_BLOCKS, action);
  }
}
