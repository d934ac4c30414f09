package dev.hushmax.protocol;

import java.util.Locale;
import java.util.Objects;

/**
 * The name of one unit of work in a run. With the run's digest it fixes every byte that is sent.
 *
 * @param kind what the step does
 * @param index the block, the band of lists or the slice, from 0
 * @param rank the first rank that a final finds; 1 for the other kinds
 */
public record Step(Kind kind, int index, int rank) {
  /** What a step does. */
  public enum Kind {
    /** Adds noise to one block of items and finds its winner. */
    BLOCK,
    /** Finds some ranks in each list of a band, and opens the winners. */
    FINAL,
    /** Checks the range of one slice of the submissions' counts. */
    SLICE,
    /** Joins the slices' results, and opens one bit for each submission. */
    VERDICT
  }

  /** Whether the step belongs to a run is for the run to say. */
  public Step {
    Objects.requireNonNull(kind, "kind");
  }

  /** A block's first pass. */
  public static Step block(int index) {
    return new Step(Kind.BLOCK, index, 1);
  }

  /** The first band's final that begins at this rank. */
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
