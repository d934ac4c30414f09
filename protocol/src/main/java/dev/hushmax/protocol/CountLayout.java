package dev.hushmax.protocol;

/**
 * The noisy counts that a job opens, in their order: list by list, each list's items and then its
 * persons, and last the persons who lost an item to the cap.
 *
 * @param items {@code M}, the item counts in one list
 * @param persons whether each list has a count of its persons
 * @param capped whether there is a count of the persons who lost an item
 */
public record CountLayout(int lists, int items, boolean persons, boolean capped) {
  /** The counts in one block of a table. Each takes two draws of noise. */
  public static final int BLOCK = Protocol.BLOCK / 2;

  /** The counts in one list, that of its persons included. */
  public int perList() {
    return items + (persons ? 1 : 0);
  }

  /** All the counts. */
  public int size() {
    return lists * perList() + (capped ? 1 : 0);
  }

  /** The blocks of a table with these counts. */
  public int blocks() {
    return (size() + BLOCK - 1) / BLOCK;
  }

  /** The item counts in each list of an {@link Answer}: all, or as many of the first as fit. */
  public int listed() {
    return Math.min(items, QuestionParameters.MAX_RESULTS / lists);
  }

  /** The item counts, over all lists, that an {@link Answer} has no room for. */
  public int omitted() {
    return lists * (items - listed());
  }
}
