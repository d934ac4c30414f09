package dev.hushmax.reader.internal.cells.code;

import org.jspecify.annotations.Nullable;

/** A code as the file has it, and the items that it counts for. */
public final class Code {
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
