package dev.hushmax.protocol;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All that a question's noise, ring and messages depend on. A compute server derives it from the
 * {@link Question}, and takes it on nobody's word.
 *
 * @param lists the number of lists
 * @param items the number of items in each list
 * @param slices {@code m}, the number of slices that are read
 * @param splitsSlice whether the groups read in some slice feed two lists or have both signs, so
 *     that replacing a person there moves counts twice as far
 * @param added the most cells that are added in one score
 * @param subtracted the most cells that are subtracted in one score
 * @param persons whether the study counts persons
 * @param question the question's digest
 * @param cap null if the study has none
 */
public record QuestionShape(
    int lists,
    int items,
    int slices,
    boolean splitsSlice,
    int added,
    int subtracted,
    boolean persons,
    Digest question,
    @Nullable Cap cap) {
  /**
   * How many of the item cells that are read one person can add to, in one submission.
   *
   * @param items {@code L}, the study's {@code maxItemsPerPerson}
   * @param allowances {@code b}. A person has {@code L} items in the first slice, and {@code L}
   *     more in all the others together; this is 2 if both are read, and otherwise 1
   */
  public record Cap(int items, int allowances) {
    /** Checks ranges, and throws {@link ParameterException}. */
    public Cap {
      ParameterException.requireRange("maxItemsPerPerson", items, 1, CellLayout.MAX_CAP);
      ParameterException.requireRange("allowances", allowances, 1, 2);
    }
  }

  /** The shape of a question to a study with no cap. */
  public QuestionShape(
      int lists,
      int items,
      int slices,
      boolean splitsSlice,
      int added,
      int subtracted,
      boolean persons,
      Digest question) {
    this(lists, items, slices, splitsSlice, added, subtracted, persons, question, null);
  }

  /** Checks ranges, and throws {@link ParameterException}. */
  public QuestionShape {
    Objects.requireNonNull(question, "question");
    ParameterException.requireRange("lists", lists, 1, CellLayout.MAX_GROUPS);
    ParameterException.requireRange("items", items, 1, Population.MAX_ITEMS / lists);
    ParameterException.requireRange("slices", slices, 1, subtracted == 0 ? lists : 2L * lists);
    ParameterException.requireRange("added", added, 1, CellLayout.MAX_GROUPS);
    ParameterException.requireRange("subtracted", subtracted, 0, CellLayout.MAX_GROUPS);
  }
}
