package dev.hushmax.reader.internal.cells.code;

import org.jspecify.annotations.Nullable;

/** A code as the file has it, and the items that it counts for. */
public sealed class Code {
  final String text;
  final int[] items;

  final Origin origin;

  /** Whether it would count, were it not of another system than the list. */
  final boolean foreign;

  private final @Nullable String fault;
  boolean noted;

  Code(String text, int[] items, Origin origin, boolean foreign, @Nullable String fault) {
    this.text = text;
    this.items = items;
    this.origin = origin;
    this.foreign = foreign;
    this.fault = fault;
  }

  /** The first code of a cell that bears on a cohort or an attribute. Others spare the fields. */
  static final class Sought extends Code {
    private final int sets;
    private final boolean aside;

    Sought(Code code, int sets, boolean aside) {
      super(code.text, code.items, code.origin, code.foreign, code.fault());
      this.sets = sets;
      this.aside = aside;
    }

    @Override
    public int sets() {
      return sets;
    }

    @Override
    public boolean isAside() {
      return aside;
    }
  }

  /** A bit for each of the study's sought sets that has a code of this one's cell. */
  public int sets() {
    return 0;
  }

  /**
   * Whether it is of a sought set's system and not of the list's, whether or not the set has it.
   */
  public boolean isAside() {
    return false;
  }

  /** A code that stands for one item, whatever the list says. */
  public static Code of(String text, int item) {
    Code code = new Code(text, new int[] {item}, Origin.UNSTATED, false, null);
    code.noted = true;
    return code;
  }

  public String text() {
    return text;
  }

  public boolean isListed() {
    return items.length > 0;
  }

  /** Not to be changed. */
  public int[] items() {
    return items;
  }

  /** Why a row that holds it is refused, continuing a sentence about the row; usually null. */
  public @Nullable String fault() {
    return fault;
  }
}
