package dev.hushmax.protocol;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a job opens; of a large table, as much as {@link CountLayout#listed} has room for.
 *
 * @param lists one for each of the question's lists, in its order
 * @param personsCapped the persons who lost an item to the cap, plus noise, if a table counts them
 */
public record Answer(List<Listing> lists, @Nullable Long personsCapped) {
  /** Copies the lists. */
  public Answer {
    lists = List.copyOf(lists);
  }

  /**
   * One list's part.
   *
   * @param items the study's indexes of the winners by rank: fewer than {@code top}, or none, if
   *     {@code minCount} ended the list. In a table, the question's items
   * @param counts each of those items' score plus noise, whatever the order; empty without counts
   * @param persons the same for the list's persons; null if they are not counted
   */
  public record Listing(List<Integer> items, List<Long> counts, @Nullable Long persons) {
    /** Copies the lists. */
    public Listing {
      items = List.copyOf(items);
      counts = List.copyOf(counts);
    }
  }
}
