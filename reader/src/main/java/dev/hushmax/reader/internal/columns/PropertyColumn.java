package dev.hushmax.reader.internal.columns;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import dev.hushmax.reader.internal.cells.Ages;
import dev.hushmax.reader.internal.cells.row.PersonProperty;
import dev.hushmax.reader.internal.cells.row.PropertyCell;
import dev.hushmax.reader.internal.cells.row.WrittenDates;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.ColumnRole;
import dev.hushmax.tables.Row;
import dev.hushmax.tables.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The column, or the few, in which one table has an attribute or a name of the cohort. */
final class PropertyColumn {
  private static final int NONE = Layout.NONE;
  private static final int SPELLINGS_SHOWN = 100;
  private static final int LONGEST_REMEMBERED = 100;
  private static final List<String> SEXES =
      List.of(
          "sex",
          "gender",
          "gender_concept_id",
          "sex_cd",
          "gender_source_value",
          "sex_code",
          "gender_code");
  private static final List<String> BIRTHS =
      List.of(
          "birth_datetime",
          "birth_date",
          "date_of_birth",
          "dob",
          "year_of_birth",
          "birth_year",
          "yob");
  private static final Pattern UNIT_OF_AGE =
      Pattern.compile(
          "(?i)(.*[^a-z])?(age|alter).*(unit|uom|measure|einheit).*|age[^a-z]?(type|cod|u)|units?[^a-z].*[^a-z]age");

  /** Beside the age. It may be of wards or bands instead, so only a unit's name in it counts. */
  private static final Pattern PERHAPS_UNIT = Pattern.compile("(?i)age.*|.*(units?|uom)");

  private static final Pattern AGE_IN_UNIT =
      Pattern.compile("(?i)age[^a-z]*(in)?[^a-z]*[a-z]+[^a-z]*");

  private final Table table;
  private final PersonProperty property;
  private final WrittenDates dates;
  private final Form form;

  /**
   * Its own column first, and then those that the form needs; {@link #NONE} for one that is
   * lacking.
   */
  private final List<Integer> columns = new ArrayList<>();

  private final Map<String, PropertyCell> known = new HashMap<>();
  private final Set<String> notUnderstood = new LinkedHashSet<>();

  /** A column of units away from an age that has none, and how often it has each of its cells. */
  private final int strayUnit;

  private final Map<String, Long> strayCells = new HashMap<>();
  private long rows;
  private long rowsNotUnderstood;

  private enum Form {
    PLAIN,
    /** An age, with perhaps a column for its unit. */
    AGE,
    /** MIMIC's age, and the year in which the person had it. */
    ANCHORED,
    /** A birth, with perhaps OMOP's year, month and day for where it is empty or only the year. */
    BIRTH
  }

  PropertyColumn(Table table, PersonProperty property, int column, WrittenDates dates) {
    this.table = table;
    this.property = property;
    this.dates = dates;
    String header = table.name(column);
    form =
        !property.isAge()
            ? Form.PLAIN
            : ColumnRole.isBirth(header)
                ? Form.BIRTH
                : ColumnRole.answersTo(header, "anchor_age") ? Form.ANCHORED : Form.AGE;
    columns.add(column);
    switch (form) {
      case PLAIN -> {}
      case AGE -> columns.add(unitColumn(table, column));
      case ANCHORED -> columns.add(DataModel.first(table, List.of("anchor_year")));
      case BIRTH ->
          Stream.of("year", "month", "day")
              .forEach(
                  part ->
                      columns.add(
                          DataModel.first(table, List.of(part + "_of_birth", "birth_" + part))));
    }
    boolean bare =
        form == Form.AGE
            && Ages.Unit.in(header) == null
            && (columns.get(1) == NONE || !isSurelyUnit(table, column, columns.get(1)));
    int unit = bare ? DataModel.first(table, List.of("units", "unit", "uom")) : NONE;
    strayUnit = columns.contains(unit) ? NONE : unit;
  }

  /**
   * The column that exports usually have for a sex or an age, where none has the attribute's name.
   */
  static int usual(Table table, PersonProperty property) {
    if (property.name().matches("(?i)sex|gender")) {
      return DataModel.first(table, SEXES);
    }
    boolean plainAge = property.name().matches("(?i)age([-_](group|band|range|years))?");
    if (!plainAge
        && !(property.isAge() && (table.stated() != null || DataModel.of(table) != null))) {
      return NONE;
    }
    int exact =
        DataModel.first(
            table, Stream.concat(Stream.of("age", "anchor_age"), BIRTHS.stream()).toList());
    List<Integer> inUnits =
        table.columnsWhere(
            at ->
                AGE_IN_UNIT.matcher(table.name(at)).matches()
                    && Ages.Unit.in(table.name(at)) != null);
    return inUnits.size() == 1 ? inUnits.get(0) : exact;
  }

  /** The column of births, which in a table of persons says more than an age on some day. */
  static int births(Table table) {
    return DataModel.first(table, BIRTHS);
  }

  private static int unitColumn(Table table, int age) {
    boolean beside = age + 1 < table.width() && PERHAPS_UNIT.matcher(table.name(age + 1)).matches();
    return table.columnsWhere(at -> at != age && isSurelyUnit(table, age, at)).stream()
        .findFirst()
        .orElse(beside ? age + 1 : NONE);
  }

  private static boolean isSurelyUnit(Table table, int age, int column) {
    return UNIT_OF_AGE.matcher(table.name(column)).matches()
        || ColumnRole.answersTo(table.name(column), table.name(age) + " unit");
  }

  List<Integer> columns() {
    return columns;
  }

  /** Whether it says nothing without the record's date. */
  boolean isBirth() {
    return form == Form.BIRTH;
  }

  PropertyCell in(Row row) {
    String own = row.cell(columns.get(0));
    String key =
        switch (form) {
          case PLAIN -> own;
          case AGE, ANCHORED ->
              columns.get(1) == NONE ? own : own + Cells.SEPARATOR + row.cell(columns.get(1));
          case BIRTH -> birth(own, row);
        };
    PropertyCell cell = known.get(key);
    if (cell == null) {
      cell = read(form == Form.BIRTH ? key : own, row);
      if (known.size() < WrittenDates.MAX_REMEMBERED && key.length() <= LONGEST_REMEMBERED) {
        known.put(key, cell);
      }
    }
    rows++;
    String stray = strayUnit == NONE ? "" : row.cell(strayUnit);
    if (!Cells.isMissing(stray)) {
      boolean kept = strayCells.size() < SPELLINGS_SHOWN || strayCells.containsKey(stray);
      strayCells.merge(kept ? stray : "", 1L, Long::sum);
    }
    if (!cell.isUnderstood()) {
      rowsNotUnderstood++;
      if (notUnderstood.size() < SPELLINGS_SHOWN) {
        notUnderstood.add(cell.text());
      }
    }
    return cell;
  }

  /**
   * Refuses a column that is in another language or scheme than the study's, or holds something
   * else.
   */
  void finish() {
    refuseStrayUnit();
    if (rowsNotUnderstood * 2 > rows || notUnderstood.stream().anyMatch(property::isOtherSexCode)) {
      throw property.unsettled(
          "some rows (%d of %d) have nothing in %s that can be read as %s."
              .formatted(
                  rowsNotUnderstood,
                  rows,
                  Fields.quote(table.name(columns.get(0))),
                  property.name()),
          notUnderstood);
    }
  }

  /** Such units may be of a stay or a prescription, so they are neither used nor passed over. */
  private void refuseStrayUnit() {
    long lead = 0;
    boolean matters = false;
    for (Map.Entry<String, Long> cell : strayCells.entrySet()) {
      Ages.Unit unit = cell.getKey().length() < 2 ? null : Ages.Unit.named(cell.getKey());
      lead += unit == null ? -cell.getValue() : cell.getValue();
      matters |= unit != null && unit != property.unit();
    }
    if (matters && lead > 0) {
      throw new InputException(
          "%s holds units of time, which may be those of %s. Rename it age_unit if they are, or after what it measures, such as stay_unit, if not."
              .formatted(
                  Fields.quote(table.name(strayUnit)), Fields.quote(table.name(columns.get(0)))));
    }
  }

  private PropertyCell read(String cell, Row row) {
    if (Cells.isFormula(cell) && !table.isText()) {
      throw row.refuse(
          "has a formula with no saved value as its %s. Open the file in a spreadsheet and save it again."
              .formatted(property.name()));
    }
    if (form == Form.BIRTH && !Cells.isMissing(cell) && !property.isMapped(cell)) {
      return new PropertyCell(property, "", dates.of(cell), true);
    }
    String text = form == Form.AGE && !property.isMapped(cell) ? withUnit(cell, row) : cell;
    String year = form == Form.ANCHORED ? part(row, 1) : "";
    String age = Cells.withoutZeroFraction(cell);
    boolean anchored = year.matches("\\d{4}") && age.matches("\\d{1,2}");
    return new PropertyCell(
        property,
        text,
        anchored
            ? dates.of(Integer.toString(Integer.parseInt(year) - Integer.parseInt(age)))
            : null,
        property.understands(text));
  }

  private String withUnit(String age, Row row) {
    String named = Cells.isMissing(age) || columns.get(1) == NONE ? "" : row.cell(columns.get(1));
    if (!named.isEmpty()
        && !isSurelyUnit(table, columns.get(0), columns.get(1))
        && (named.length() < 2 || Ages.Unit.named(named) == null)) {
      named = "";
    }
    Ages.Unit unit =
        Cells.isMissing(named) ? Ages.Unit.in(table.name(columns.get(0))) : Ages.Unit.named(named);
    if (unit == null && !Cells.isMissing(named)) {
      throw row.refuse(
          "has %s as the unit of its age. Write years, months, weeks, days or hours in %s."
              .formatted(Fields.quote(named), Fields.quote(table.name(columns.get(1)))));
    }
    return unit == null || unit == property.unit() ? age : unit.mark(age);
  }

  private String birth(String own, Row row) {
    if (!Cells.isMissing(own) && !columns.get(0).equals(columns.get(1))) {
      return own;
    }
    String year = part(row, 1);
    String month = part(row, 2);
    String day = part(row, 3);
    return year.isEmpty() || month.isEmpty()
        ? year
        : year + "-" + month + "-" + (day.isEmpty() ? "1" : day);
  }

  /** A year, month or day, or nothing where it is not known. */
  private String part(Row row, int at) {
    String cell =
        columns.get(at) == NONE ? "" : Cells.withoutZeroFraction(row.cell(columns.get(at)));
    return Cells.isMissing(cell) || cell.equals("0") ? "" : cell;
  }
}
