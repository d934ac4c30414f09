package dev.hushmax.tables;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The columns of a format that knows its own. Such a table has no titles, totals or notes. A role
 * that is {@link #BY_NAME} is found from the names, as in any other table.
 *
 * @param system holds a value, perhaps empty, for each value of the code cell, in the same order
 * @param kind says what kind of thing a row's code is, where one list seldom covers all kinds
 * @param wholePersons whether every person has a row, so that one with no code is no fault
 * @param alias turns another name that a user may give a column into one of {@code names}
 */
public record KnownColumns(
    List<String> names,
    int code,
    int person,
    int date,
    int system,
    int kind,
    boolean wholePersons,
    UnaryOperator<String> alias) {
  public static final int BY_NAME = -1;

  /** Columns of which only the names are known. */
  public static KnownColumns of(List<String> names) {
    return new KnownColumns(
        names, BY_NAME, BY_NAME, BY_NAME, BY_NAME, BY_NAME, false, UnaryOperator.identity());
  }

  /** A row for each person, with all of their codes in one cell. */
  public static KnownColumns ofWholePersons(List<String> names, int code, int person) {
    return new KnownColumns(
        names, code, person, BY_NAME, BY_NAME, BY_NAME, true, UnaryOperator.identity());
  }
}
