package dev.hushmax.client.file;

import dev.hushmax.api.Groups;
import dev.hushmax.api.ItemList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * What was counted in one file, and how. All of it is exact and none of it is private in the sense
 * of differential privacy: it must stay at the hospital. Only this library implements it.
 *
 * <p>Codes and headers are as the file has them, so escape them before showing them.
 */
public interface Tally {
  /** Why a row added to no count. A row has one reason, the first that applies. */
  enum Skip {
    /** A totals row, a repeated header, or a note under the table. */
    NOT_DATA,
    /** A FHIR resource that is no diagnosis, drug or procedure. */
    OTHER_RESOURCE,
    /** A FHIR resource that is refuted, was not done or was entered in error. */
    REFUTED,
    /** The row fails a filter. */
    FILTERED,
    /** The study has a period and the row has no date. */
    NO_DATE,
    /** The row's date is outside the study's period. */
    OUTSIDE_PERIOD,
    /** The row has no code. */
    NO_CODE,
    /** None of the row's codes is on the list. */
    UNKNOWN_CODE,
    /** The row's person is blank. */
    NO_PERSON,
    /** The row's count is blank, as in a template that is partly filled in. */
    NO_COUNT,
    /** Another row gives the same item a count at least as large. */
    SMALLER_DUPLICATE,
    /** A FHIR resource of which the files hold a later version, or that was deleted. */
    SUPERSEDED,
    /** A row of counts for persons outside the study's cohort. */
    OUTSIDE_COHORT,
    /**
     * These terms cannot count the row, such as one count for several codes. A warning says why.
     */
    UNREADABLE
  }

  /** The headers of the columns that were read. Those that were not used are null. */
  record Columns(
      List<String> codes, @Nullable String person, @Nullable String count, @Nullable String date) {}

  /**
   * How an attribute, or a name in the cohort, was read.
   *
   * @param column that of the table of persons, if it lends one; null for an attribute by codes in
   *     records, and if a file of counts has none for the cohort
   * @param persons the cohort's persons by value. Empty for a name that is only in the cohort, and
   *     for counts without persons
   * @param spellings the file's first 100 spellings, each with the value that it was taken for
   */
  record Property(
      String name,
      @Nullable String column,
      Map<String, Long> persons,
      Map<String, String> spellings) {}

  /**
   * What a cap takes from the cohort's counts. It is the same at every reading.
   *
   * @param persons those who lose anything
   * @param lost by how much the items' counts fall, in all groups and slices together
   * @param total what those counts add up to without a cap
   */
  record CapLoss(int cap, long persons, long lost, long total) {}

  /** The list that was counted against. */
  ItemList items();

  /** The groups that were counted in. */
  Groups groups();

  /**
   * A fresh array with each item's count in the whole study: the sum of its cells in the slice
   * {@code all}.
   */
  int[] counts();

  /**
   * A fresh array of what a submission seals: a count for each group and item, as {@link
   * Groups#cells} places them, each at most the rules' {@code maxCount}. Without groups or a count
   * of persons it equals {@link #counts}.
   */
  int[] cells();

  /** The persons who have any record in a group. Empty for counts that do not give them. */
  OptionalLong persons(int group);

  /** The persons who have a record, but are outside the cohort. */
  long personsOutsideCohort();

  /** What the study's cap loses, and others would, rising. Empty without one, and for counts. */
  List<CapLoss> capLosses();

  /** The attributes in order, and then the other names in the cohort. */
  List<Property> properties();

  /** The headers of all columns, chosen or not; of the first table if there are several. */
  List<String> header();

  /** How the file was read, in words, such as "text, UTF-8, separated by semicolons". */
  String format();

  /** The columns that were chosen. */
  Columns columns();

  /** The rows under the header that are not empty, left out or not. */
  long rows();

  /** The distinct persons in those rows, left out or not. Empty for a file of counts. */
  OptionalLong persons();

  /** The distinct persons who add to some count. Empty for a file of counts. */
  OptionalLong personsCounted();

  /** The rows left out, by reason, without zeros. */
  Map<Skip, Long> skipped();

  /** Up to 20 codes that are not on the list, with how often each occurs, commonest first. */
  Map<String, Long> unknownCodes();

  /**
   * For each set of codes, and under PREFIX for each item, its code with the file's codes that
   * counted for it, sorted.
   */
  Map<String, List<String>> prefixes();

  /**
   * What only the hospital can know of these counts, and has vouched for by {@link
   * ReadOptions.Builder#countsArePersons}: clauses such as "no small count was hidden". Empty if
   * the file shows it all.
   */
  List<String> vouchedFor();

  /** What the hospital should know before it submits, in sentences. */
  List<String> warnings();
}
