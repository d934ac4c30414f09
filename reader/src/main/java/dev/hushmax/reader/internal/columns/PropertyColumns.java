package dev.hushmax.reader.internal.columns;

import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.UnsettledException;
import dev.hushmax.reader.internal.cells.Dates;
import dev.hushmax.reader.internal.cells.Dates.Reading;
import dev.hushmax.reader.internal.cells.row.Entry;
import dev.hushmax.reader.internal.cells.row.Grouping;
import dev.hushmax.reader.internal.cells.row.PersonProperty;
import dev.hushmax.reader.internal.cells.row.PersonValues;
import dev.hushmax.reader.internal.cells.row.RecordDates;
import dev.hushmax.reader.internal.cells.row.When;
import dev.hushmax.reader.report.Warnings;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.ColumnRole;
import dev.hushmax.tables.Row;
import dev.hushmax.tables.Table;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where one table has a study's attributes and cohort. */
public final class PropertyColumns {
  private static final String[] NO_CELLS = {};

  /** How the common data models spell the sexes. */
  private static final Map<String, String> MODEL_SEXES =
      Map.of("F", "female", "M", "male", "8532", "female", "8507", "male");

  private final Table table;
  private final Grouping grouping;
  private final List<PersonProperty> traits;
  private final ReadOptions options;
  private final int[] columns;
  private final boolean[] births;
  private final boolean[] modelSexes;
  private final Map<String, List<Reading>> birthDates = new HashMap<>();

  public PropertyColumns(Table table, Grouping grouping, ReadOptions options) {
    this.table = table;
    this.grouping = grouping;
    this.options = options;
    traits = grouping.traits();
    columns = new int[traits.size()];
    births = new boolean[traits.size()];
    modelSexes = new boolean[traits.size()];
    boolean model = !traits.isEmpty() && (table.stated() != null || DataModel.of(table) != null);
    for (int at = 0; at < columns.length; at++) {
      PersonProperty trait = traits.get(at);
      modelSexes[at] = model && trait.name().matches("(?i)sex|gender");
      columns[at] = find(table, trait.name(), options);
      if (columns[at] == Layout.NONE && (modelSexes[at] || (model && trait.isAge()))) {
        columns[at] = DataModel.first(table, trait.isAge() ? DataModel.AGE : DataModel.SEX);
      }
      births[at] =
          columns[at] != Layout.NONE
              && trait.isAge()
              && ColumnRole.isBirth(table.name(columns[at]));
    }
  }

  /** The column that --column gives for a name, or else the one that has the name. */
  static int find(Table table, String name, ReadOptions options) {
    for (Map.Entry<String, String> given : options.columns().entrySet()) {
      if (given.getKey().equalsIgnoreCase(name)) {
        return table.findOne("--column", given.getValue());
      }
    }
    List<Integer> named = table.named(name);
    if (named.size() > 1) {
      throw new UnsettledException(
          "several columns could be %s: %s. Choose with --column %s=COLUMN."
              .formatted(name, table.names(named), name),
          "--column",
          name,
          table.choices(named));
    }
    return named.isEmpty() ? Layout.NONE : named.get(0);
  }

  static UnsettledException missing(Table table, String name, String what) {
    return new UnsettledException(
        "it has no column for %s. Name one with --column %s=COLUMN, among %s."
            .formatted(what, name, table.allNames()),
        "--column",
        name,
        table.choices(List.of()));
  }

  /** Only a file of counts may leave out the cohort. */
  public void checkPresent(boolean ofCounts, Warnings warnings) {
    for (int at = 0; at < columns.length; at++) {
      PersonProperty trait = traits.get(at);
      if (columns[at] != Layout.NONE) {
        continue;
      }
      if (trait.isAttribute() || !ofCounts) {
        throw missing(
            table,
            trait.name(),
            (trait.isAttribute() ? "the attribute " : "the cohort's ") + trait.name());
      }
      warnings.add(
          "The counts have no column for the cohort's %s. Make sure that they cover the cohort and no one else."
              .formatted(trait.name()));
    }
  }

  public List<Integer> columns() {
    return Arrays.stream(columns).boxed().toList();
  }

  /** Whether an age is worked out from a birth and the record's date. */
  public boolean needsExactDay() {
    return IntStream.range(0, births.length).anyMatch(at -> births[at]);
  }

  public String[] cells(Row row) {
    String[] cells = columns.length == 0 ? NO_CELLS : new String[columns.length];
    for (int at = 0; at < cells.length; at++) {
      cells[at] = columns[at] == Layout.NONE ? "" : row.cell(columns[at]);
    }
    return cells;
  }

  /**
   * Whether a row of counts is a sum over an attribute, which as {@code other} would count twice.
   */
  public boolean isSubtotal(String[] cells) {
    return IntStream.range(0, cells.length)
        .anyMatch(at -> traits.get(at).isAttribute() && traits.get(at).of(cells[at]).total());
  }

  public PersonValues profile(Entry entry, When when, boolean ofCounts) {
    if (columns.length == 0) {
      return PersonValues.EVERYONE;
    }
    PersonProperty.@Nullable Verdict[] verdicts = new PersonProperty.Verdict[columns.length];
    for (int at = 0; at < columns.length; at++) {
      if (columns[at] != Layout.NONE) {
        verdicts[at] = verdict(entry, at, when, ofCounts);
      }
    }
    return grouping.profile(verdicts);
  }

  private PersonProperty.Verdict verdict(Entry entry, int at, When when, boolean ofCounts) {
    PersonProperty trait = traits.get(at);
    String cell = births[at] ? age(entry.traits()[at], when.day()) : entry.traits()[at];
    String spelled = modelSexes[at] ? MODEL_SEXES.get(cell) : null;
    PersonProperty.Verdict verdict =
        trait.of(spelled == null || trait.knows(cell) ? cell : spelled);
    if (verdict.fits()) {
      return verdict;
    }
    if (Cells.isFormula(cell) && !table.isText()) {
      throw entry.refuse(
          "has a formula with no saved value as its %s. Open the file in a spreadsheet and save it again."
              .formatted(trait.name()));
    }
    if (ofCounts && cell.isEmpty() && trait.isAttribute()) {
      throw new UnsettledException(
          "row %d leaves %s empty, as a subtotal or a merged cell does. Fill it in or remove the row. If it means that the value is not known, give --value %s:=other."
              .formatted(entry.row(), trait.name(), trait.name()),
          "--value",
          trait.name(),
          List.of(""));
    }
    return verdict;
  }

  /** Whole years, or a range of them if the birth is only a month or its order is open. */
  private String age(String birth, @Nullable LocalDate day) {
    if (birthDates.size() > RecordDates.MAX_REMEMBERED) {
      birthDates.clear();
    }
    ReadOptions.DateOrder order = options.dateOrder();
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (Reading born : birthDates.computeIfAbsent(birth, text -> Dates.readings(text, false))) {
      if (day != null && (order == null || born.order() == null || born.order() == order)) {
        // With only a year of birth, the data models' own rule is the difference of the years.
        boolean onlyYear = born.first().getMonth() != born.last().getMonth();
        long oldest = ChronoUnit.YEARS.between(born.first(), day);
        most = Math.max(most, oldest);
        least = Math.min(least, onlyYear ? oldest : ChronoUnit.YEARS.between(born.last(), day));
      }
    }
    return least > most ? "" : least == most ? Long.toString(least) : least + ".." + most;
  }
}
