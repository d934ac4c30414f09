package dev.hushmax.protocol;

import java.util.Locale;
import java.util.Objects;

/**
 * The name of one unit of work in a run. With the run's digest it fixes every byte that is sent.
 *
 * @param kind what the step does
 * @param index the block or slice, from 0; 0 for the other kinds
 * @param rank the place in the list that is being found, from 1; 1 in a range check
 */
public record Step(Kind kind, int index, int rank) {
  /** What a step does. */
  public enum Kind {
    /** Adds noise to one block of items and finds its winner. */
    BLOCK,
    /** Finds the winner among the blocks' winners, and opens its index. */
    FINAL,
    /** Checks the range of one slice of the submissions' counts. */
    SLICE,
    /** Joins the slices' results, and opens one bit for each submission. */
    VERDICT
  }

  /** Whether the step belongs to a run is for {@link Run#check} to say. */
  public Step {
    Objects.requireNonNull(kind, "kind");
  }

  /** A block's first pass. */
  public static Step block(int index) {
    return new Step(Kind.BLOCK, index, 1);
  }

  /** The final for one rank. Above rank 1 it first replays the last winner's block. */
  public static Step finalOf(int rank) {
    return new Step(Kind.FINAL, 0, rank);
  }

  /** A slice of the range check. */
  public static Step slice(int index) {
    return new Step(Kind.SLICE, index, 1);
  }

  /** The last step of the range check. */
  public static Step verdict() {
    return new Step(Kind.VERDICT, 0, 1);
  }

  @Override
  public String toString() {
    return kind.name().toLowerCase(Locale.ROOT) + " " + index + " of rank " + rank;
  }
}
