package dev.hushmax.client.file;

import dev.hushmax.api.Groups;
import dev.hushmax.api.InputException;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Match;
import dev.hushmax.api.Period;
import dev.hushmax.api.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The terms of a study that decide what is counted. They are the same for every hospital.
 *
 * @param items what is counted
 * @param match how a code finds its item
 * @param period the days on which a record counts, or null for all
 * @param maxCount the value to which a larger count is lowered
 * @param groups who counts, and in which groups
 */
public record CountingRules(
    ItemList items, Match match, @Nullable Period period, int maxCount, Groups groups) {
  /** Refuses a {@code maxCount} below 1. */
  public CountingRules {
    if (maxCount < 1) {
      throw new InputException("maxCount is " + maxCount + ". Give 1 or more.");
    }
  }

  /** Rules that count everyone, in one group. */
  public CountingRules(ItemList items, Match match, @Nullable Period period, int maxCount) {
    this(items, match, period, maxCount, Groups.NONE);
  }

  /** The rules of a study with these terms and items. */
  public static CountingRules of(Terms terms, ItemList items) {
    return new CountingRules(
        items, terms.match(), terms.period(), terms.maxCount(), terms.groups());
  }
}
