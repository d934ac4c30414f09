package dev.hushmax.protocol;

import java.util.Objects;

/**
 * Where each count of a submission lies. Cells go group by group, each group's items and then its
 * persons. A slice's groups lie side by side, and hold different persons. A study with a cap has
 * one last cell, for the persons who lost an item to it.
 *
 * @param persons whether each group has one more cell, for the persons who have any record there
 * @param cap the most item cells that a person adds to in the first slice, and in all the others
 *     together; 0 for no cap
 */
public record CellLayout(int items, boolean persons, int groupsPerSlice, int slices, int cap) {
  /** The most groups in a study, over all its slices. */
  public static final int MAX_GROUPS = 4096;

  /** The largest cap. */
  public static final int MAX_CAP = 1000;

  /** A layout with no cap. */
  public CellLayout(int items, boolean persons, int groupsPerSlice, int slices) {
    this(items, persons, groupsPerSlice, slices, 0);
  }

  /** Checks ranges, and throws {@link ParameterException}. */
  public CellLayout {
    ParameterException.requireRange("itemCount", items, 2, Population.MAX_ITEMS);
    ParameterException.requireRange("groupsPerSlice", groupsPerSlice, 1, MAX_GROUPS);
    ParameterException.requireRange("slices", slices, 1, MAX_GROUPS / groupsPerSlice);
    ParameterException.requireRange("maxItemsPerPerson", cap, 0, MAX_CAP);
    long cells = (long) groupsPerSlice * slices * (items + (persons ? 1 : 0)) + (cap > 0 ? 1 : 0);
    if (cells > Population.MAX_ITEMS) {
      throw new ParameterException(
          "items",
          "%d items in %d group(s) make %d cells, and a study has at most %d. Use fewer items, values or periods."
              .formatted(items, groupsPerSlice * slices, cells, Population.MAX_ITEMS));
    }
  }

  /** The groups of all slices. */
  public int groups() {
    return groupsPerSlice * slices;
  }

  /** The number of counts in a submission. */
  public int cells() {
    return groups() * cellsPerGroup() + (cap > 0 ? 1 : 0);
  }

  /** The slice that a group lies in. */
  public int sliceOf(int group) {
    return Objects.checkIndex(group, groups()) / groupsPerSlice;
  }

  /** The cell of a group's persons with one item. */
  public int cell(int group, int item) {
    return Objects.checkIndex(group, groups()) * cellsPerGroup() + Objects.checkIndex(item, items);
  }

  /** The cell of all a group's persons. */
  public int personsCell(int group) {
    if (!persons) {
      throw new IllegalStateException("This study does not count persons.");
    }
    return cell(group, 0) + items;
  }

  /** The cell of the persons who lost an item to the cap. */
  public int cappedCell() {
    if (cap == 0) {
      throw new IllegalStateException("This study has no cap.");
    }
    return cells() - 1;
  }

  /** A cell's item: {@link #items} for a group's persons, and one more for the last of a cap. */
  public int itemOf(int cell) {
    return cap > 0 && cell == cappedCell() ? items + 1 : cell % cellsPerGroup();
  }

  /** The items of a group, and its persons. */
  public int cellsPerGroup() {
    return items + (persons ? 1 : 0);
  }
}
