package dev.hushmax.reader.internal.columns;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.check.GroupNames;
import dev.hushmax.client.file.CountingRules;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.UnsettledException;
import dev.hushmax.reader.internal.cells.code.Codes;
import dev.hushmax.reader.internal.cells.row.PersonProperty;
import dev.hushmax.reader.internal.cells.row.Reading;
import dev.hushmax.reader.report.Warnings;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.ColumnRole;
import dev.hushmax.tables.KnownColumns;
import dev.hushmax.tables.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the columns that the options name, and finds the others where there is no doubt. */
public final class LayoutFinder {
  private static final int NONE = Layout.NONE;

  private final Table table;
  private final CountingRules rules;
  private final ReadOptions options;
  private final Codes known;
  private final Warnings warnings;
  private final KnownColumns stated;
  private final @Nullable DataModel model;

  /** The columns of attributes, which may have names such as "cases" or "diagnosis". */
  private final List<Integer> taken;

  private final List<Integer> ofCohort;

  /**
   * Whether an attribute can differ between a person's records, so that it matters which is
   * earliest.
   */
  private final boolean ranked;

  public LayoutFinder(Table table, Reading shared, PropertyColumns properties) {
    this.table = table;
    taken = properties.columns();
    ofCohort = properties.ofCohort();
    ranked =
        !taken.isEmpty() || shared.grouping().properties().stream().anyMatch(PersonProperty::isAge);
    rules = shared.rules();
    options = shared.options();
    known = shared.codes();
    warnings = shared.warnings();
    stated = Objects.requireNonNullElse(table.stated(), KnownColumns.of(List.of()));
    model = stated.code() == KnownColumns.BY_NAME ? DataModel.of(table) : null;
  }

  /**
   * The column of persons if the table has no codes, and so may lend its columns to those that
   * have.
   */
  public int personWithoutCodes() {
    boolean hasCodes =
        stated.code() != KnownColumns.BY_NAME
            || model != null
            || (options.codeColumns().isEmpty()
                ? !codeCandidates().isEmpty()
                    || ofCohort.stream().anyMatch(column -> table.role(column) == ColumnRole.CODE)
                : requestedCodes().anyMatch(table::has));
    if (hasCodes) {
      return NONE;
    }
    String given = requestedPerson();
    if (given != null && table.has(given)) {
      return table.findOne("--person-column", given);
    }
    List<Integer> persons = table.columns(ColumnRole.PERSON);
    // In a table of persons, and only there, a plain "id" is the person's.
    return persons.isEmpty()
        ? DataModel.first(table, List.of("id"))
        : table.only(persons, "the person", "--person-column");
  }

  /**
   * The refusal of a table without codes, unless it turns out to be one of persons beside others.
   */
  public UnsettledException noCodes() {
    if (!options.codeColumns().isEmpty()) {
      return table.lacks("--code-column", options.codeColumns().get(0));
    }
    List<Integer> likely =
        table.columnsWhere(
            column -> table.sample().stream().anyMatch(row -> known.counts(row.cell(column))));
    return table.unsettled(
        "no column is plainly the code. Choose with --code-column among "
            + (likely.isEmpty() ? table.allNames() : table.names(likely))
            + ".",
        "--code-column",
        likely);
  }

  public Layout find() {
    List<Integer> codes = codes();
    int person = given("--person-column", requestedPerson());
    int count = given("--count-column", options.countColumn());
    if (person != NONE && count != NONE) {
      throw new InputException(
          "both --person-column and --count-column are given. Give the first for records, or the second for counts.");
    }
    if (person == NONE && count == NONE && stated.person() != KnownColumns.BY_NAME) {
      person = stated.person();
    } else if (person == NONE && count == NONE) {
      List<Integer> persons = without(table.columns(ColumnRole.PERSON), codes);
      List<Integer> counts = without(without(counts(), codes), taken);
      if (!persons.isEmpty() && !counts.isEmpty()) {
        throw table.unsettled(
            "it could hold records, by %s, or counts, by %s. Choose with --person-column or --count-column."
                .formatted(table.names(persons), table.names(counts)),
            "--person-column",
            persons);
      }
      person = persons.isEmpty() ? NONE : table.only(persons, "the person", "--person-column");
      count = counts.isEmpty() ? NONE : table.only(counts, "the count", "--count-column");
    }
    check(codes, person, count);
    refuseCohortOf(codes::contains);
    if (person != NONE) {
      refuseCohortOf(
          column ->
              table.role(column) == ColumnRole.CODE
                  || (table.role(column) == ColumnRole.SUBJECT_MATTER && isNumbered(column)));
    }
    int slice = count == NONE || rules.groups().periods() == null ? NONE : slice();
    List<Integer> dates = slice == NONE ? dates(count == NONE) : List.of();
    int system =
        Codes.systemColumns(table, codes.get(0)).stream()
            .filter(at -> at == stated.system() || table.role(at) == ColumnRole.SYSTEM)
            .findFirst()
            .orElse(NONE);
    return new Layout(codes, person, count, dates, system, slice);
  }

  /**
   * A column is read in a person's earliest record alone, which would miss most who have a code.
   */
  private void refuseCohortOf(IntPredicate holdsCodes) {
    for (int column : ofCohort) {
      if (holdsCodes.test(column)) {
        throw new InputException(
            "the study's cohort goes by %s, which is a column of codes, and only each person's earliest record would be looked at. Ask for a study with --cohort-has, which looks at all of them."
                .formatted(Fields.quote(table.name(column))));
      }
    }
  }

  /** The names in --code-column that the table has no column for. */
  public List<String> lackedCodeColumns() {
    return requestedCodes().filter(name -> !table.has(name)).toList();
  }

  private void check(List<Integer> codes, int person, int count) {
    if (person == NONE && count == NONE && !options.oneRowPerPerson()) {
      throw table.unsettled(
          "no column is plainly the person or the count among "
              + table.allNames()
              + ". Choose with --person-column or --count-column, or give --one-row-per-person if no"
              + " person has two rows.",
          "--person-column",
          List.of());
    }
    if (count != NONE && codes.size() > 1) {
      throw new InputException(
          "a file of counts has one column of codes. Give --code-column once.");
    }
    if (codes.contains(person) || codes.contains(count)) {
      throw new InputException(
          "the column of codes is also given as the person or the count. Check --code-column.");
    }
  }

  private List<Integer> codes() {
    if (!options.codeColumns().isEmpty()) {
      // The drugs of a cohort may be in another table than the diagnoses, under another header.
      boolean some =
          !rules.groups().soughtSets().isEmpty() && requestedCodes().anyMatch(table::has);
      return requestedCodes()
          .filter(name -> !some || table.has(name))
          .flatMap(name -> withoutDetails(table.find("--code-column", name), name).stream())
          .distinct()
          .toList();
    }
    if (stated.code() != KnownColumns.BY_NAME) {
      return List.of(stated.code());
    }
    List<Integer> candidates = new ArrayList<>(codeCandidates());
    if (model != null && candidates.stream().noneMatch(this::isBeyondModel)) {
      return List.of(model.code(table, rules));
    }
    if (candidates.isEmpty()) {
      refuseCohortOf(table.columns(ColumnRole.CODE, ColumnRole.SUBJECT_MATTER)::contains);
      throw noCodes();
    }
    if (!candidates.stream().allMatch(column -> known.isOfUnwantedProcedures(table, column))) {
      candidates.removeIf(column -> known.isOfUnwantedProcedures(table, column));
    }
    // Beside "code", a column "diagnosis" is a label. UnreadCodes refuses it if it holds codes.
    if (candidates.stream().anyMatch(column -> table.role(column) == ColumnRole.CODE)) {
      candidates.removeIf(
          column -> table.role(column) == ColumnRole.SUBJECT_MATTER && !isNumbered(column));
    }
    return List.of(table.only(candidates, "the code", "--code-column, which may be repeated"));
  }

  /** A column such as icd_code or dx2 was added by hand, so the model cannot say what is meant. */
  private boolean isBeyondModel(int column) {
    return isNumbered(column)
        || (table.role(column) == ColumnRole.CODE
            && model != null
            && model.codes().stream().noneMatch(name -> table.named(name).contains(column)));
  }

  private boolean isNumbered(int column) {
    return Cells.hasDigit(table.name(column));
  }

  private List<Integer> codeCandidates() {
    return without(table.columns(ColumnRole.CODE, ColumnRole.SUBJECT_MATTER), taken);
  }

  /** Takes "a,b" as two columns unless a header has a comma. */
  private Stream<String> requestedCodes() {
    boolean commaInHeader =
        !table.columnsWhere(column -> table.name(column).contains(",")).isEmpty();
    return options.codeColumns().stream()
        .flatMap(
            requested ->
                commaInHeader ? Stream.of(requested) : Stream.of(requested.split(",", -1)));
  }

  /** dx_* is meant to take dx_1 and dx_2, and not dx_date or dx_poa_1. */
  private List<Integer> withoutDetails(List<Integer> found, String wildcard) {
    List<Integer> details =
        found.stream().filter(column -> ColumnRole.isDetail(table.name(column), wildcard)).toList();
    if (details.isEmpty() || details.size() == found.size()) {
      return found;
    }
    warnings.add(
        "%s was not taken to mean %s. Name such a column with --code-column if it holds codes."
            .formatted(Fields.quote(wildcard), table.names(details)));
    return without(found, details);
  }

  private List<Integer> counts() {
    return table.width() == 2
        ? table.columnsWhere(
            column ->
                table.role(column) == ColumnRole.COUNT
                    || table.name(column).equalsIgnoreCase("value"))
        : table.columns(ColumnRole.COUNT);
  }

  private int slice() {
    int slice = PropertyColumns.find(table, GroupNames.PERIOD, options);
    if (slice == NONE) {
      throw PropertyColumns.missing(
          table,
          GroupNames.PERIOD,
          "the slice, which counts need in a study with periods",
          options);
    }
    return slice;
  }

  /** Without a period, dates only say which of a person's records is the earliest. */
  private List<Integer> dates(boolean ofRecords) {
    int given = given("--date-column", options.dateColumn());
    boolean dated = rules.period() != null;
    if (!dated && (!ofRecords || !ranked)) {
      if (given != NONE) {
        warnings.add("There is no period, so --date-column has no effect.");
      }
      return List.of();
    }
    if (given != NONE || stated.date() != KnownColumns.BY_NAME) {
      return List.of(given != NONE ? given : stated.date());
    }
    if (model != null && DataModel.first(table, model.dates()) != NONE) {
      return model.dates().stream().flatMap(name -> table.named(name).stream()).toList();
    }
    List<Integer> dates = table.columns(ColumnRole.DATE);
    if (dates.size() > 1 || !ofRecords) {
      dates = without(dates, taken);
    }
    if (!dated && dates.size() > 1) {
      warnings.add(
          "Several columns could be the date (%s), so each person has the values of their first row. To go by their earliest record, choose with --date-column."
              .formatted(table.names(dates)));
      return List.of();
    }
    if (dates.isEmpty() && dated && ofRecords) {
      throw table.unsettled(
          "the study has a period, but no column is plainly the date. Choose with --date-column among "
              + table.allNames()
              + ".",
          "--date-column",
          List.of());
    }
    return dates.isEmpty() ? dates : List.of(table.only(dates, "the date", "--date-column"));
  }

  private @Nullable String requestedPerson() {
    String names = options.personColumn();
    return names == null ? null : table.firstOf(names);
  }

  private int given(String flag, @Nullable String name) {
    return name == null ? NONE : table.findOne(flag, name);
  }

  private static List<Integer> without(List<Integer> columns, List<Integer> taken) {
    return columns.stream().filter(column -> !taken.contains(column)).toList();
  }
}
