package dev.hushmax.protocol;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a job opens.
 *
 * @param lists one for each of the question's lists, in its order
 */
public record Answer(List<Listing> lists) {
  /** Copies the lists. */
  public Answer {
    lists = List.copyOf(lists);
  }

  /**
   * One list's part.
   *
   * @param items the study's indexes of the winners by rank: fewer than {@code top}, or none, if
   *     {@code minCount} ended the list. With a top of 0, all the question's items
   * @param counts each of those items' score plus noise, whatever the order; empty without counts
   * @param persons the same for the list's persons; null without counts, or if the study has none
   */
  public record Listing(List<Integer> items, List<Long> counts, @Nullable Long persons) {
    /** Copies the lists. */
    public Listing {
      items = List.copyOf(items);
      counts = List.copyOf(counts);
    }
  }
}
