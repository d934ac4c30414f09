package dev.hushmax.reader.internal.columns;

import dev.hushmax.api.check.Fields;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.UnsettledException;
import dev.hushmax.reader.internal.cells.row.Grouping;
import dev.hushmax.reader.internal.cells.row.PersonProperty;
import dev.hushmax.reader.internal.cells.row.PropertyCell;
import dev.hushmax.reader.internal.cells.row.WrittenDates;
import dev.hushmax.reader.report.Warnings;
import dev.hushmax.tables.ColumnRole;
import dev.hushmax.tables.Row;
import dev.hushmax.tables.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where one table has a study's attributes and cohort. */
public final class PropertyColumns {
  private static final PropertyCell[] NO_CELLS = {};

  private final Table table;
  private final List<PersonProperty> properties;
  private final ReadOptions options;
  private final WrittenDates dates;
  private final @Nullable PropertyColumn[] columns;

  public PropertyColumns(Table table, Grouping grouping, ReadOptions options) {
    this(table, grouping, options, false);
  }

  /** Those of a table of persons, whose age is that of the day of the export or of any other. */
  public static PropertyColumns ofPersons(Table table, Grouping grouping, ReadOptions options) {
    return new PropertyColumns(table, grouping, options, true);
  }

  private PropertyColumns(Table table, Grouping grouping, ReadOptions options, boolean ofPersons) {
    this.table = table;
    this.options = options;
    properties = grouping.properties();
    dates = new WrittenDates(options.dateOrder());
    columns = new PropertyColumn[properties.size()];
    for (int at = 0; at < columns.length; at++) {
      PersonProperty property = properties.get(at);
      if (property.isCoded() && holdsRecords()) {
        continue;
      }
      int column = find(table, property.name(), options);
      if (column == Layout.NONE && given(property.name(), options) == null) {
        column = PropertyColumn.usual(table, property);
      }
      if (ofPersons
          && property.name().equalsIgnoreCase("age")
          && given(property.name(), options) == null
          && PropertyColumn.births(table) != Layout.NONE) {
        column = PropertyColumn.births(table);
      }
      columns[at] =
          column == Layout.NONE ? null : new PropertyColumn(table, property, column, dates);
    }
  }

  /** In records the codes decide such an attribute, even if a column has its name. */
  private boolean holdsRecords() {
    return options.countColumn() == null
        && (options.personColumn() != null
            || options.oneRowPerPerson()
            || !table.columns(ColumnRole.PERSON).isEmpty());
  }

  /** The column that --column gives for a name, or else the one that has the name. */
  static int find(Table table, String name, ReadOptions options) {
    String given = given(name, options);
    if (given != null) {
      return table.has(given) ? table.findOne("--column", given) : Layout.NONE;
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

  static UnsettledException missing(Table table, String name, String what, ReadOptions options) {
    String given = given(name, options);
    return new UnsettledException(
        "it has no column %sfor %s. Name one with --column %s=COLUMN, among %s."
            .formatted(
                given == null ? "" : Fields.quote(given) + " ", what, name, table.allNames()),
        "--column",
        name,
        table.choices(List.of()));
  }

  /** The refusal for a property that no table has a column for. */
  public UnsettledException missing(int property) {
    String name = properties.get(property).name();
    return missing(
        table,
        name,
        (properties.get(property).isAttribute() ? "the attribute " : "the cohort's ") + name,
        options);
  }

  /**
   * Whether a file of counts can do without the property's column, by covering the cohort alone.
   */
  public boolean isOptional(int property) {
    return !properties.get(property).isAttribute()
        && given(properties.get(property).name(), options) == null;
  }

  /** A property's header, if it has one. */
  public @Nullable String header(int property) {
    PropertyColumn column = columns[property];
    return column == null ? null : table.name(column.columns().get(0));
  }

  /** All that are read. */
  public List<Integer> columns() {
    return present()
        .flatMap(column -> column.columns().stream())
        .filter(at -> at != Layout.NONE)
        .toList();
  }

  /** Those that the cohort goes by. */
  List<Integer> ofCohort() {
    List<Integer> found = new ArrayList<>();
    for (int at = 0; at < columns.length; at++) {
      PropertyColumn column = columns[at];
      if (column != null && properties.get(at).isInCohort()) {
        found.add(column.columns().get(0));
      }
    }
    return found;
  }

  /** The table's dates, births or not: all have one order of day and month. */
  public WrittenDates dates() {
    return dates;
  }

  /** Whether the property is worked out from a birth and the record's date. */
  public boolean isBirth(int property) {
    PropertyColumn column = columns[property];
    return column != null && column.isBirth();
  }

  /** The row's cell for each property; null where the table has no column. */
  public @Nullable PropertyCell[] cells(Row row) {
    @Nullable PropertyCell[] cells =
        columns.length == 0 ? NO_CELLS : new PropertyCell[columns.length];
    for (int at = 0; at < cells.length; at++) {
      PropertyColumn column = columns[at];
      cells[at] = column == null ? null : column.in(row);
    }
    return cells;
  }

  /** Makes the checks that need all rows. */
  public void finish(Warnings warnings) {
    dates.finish(warnings);
    present().forEach(PropertyColumn::finish);
  }

  private Stream<PropertyColumn> present() {
    return Arrays.stream(columns).flatMap(Stream::ofNullable);
  }

  private static @Nullable String given(String name, ReadOptions options) {
    return options.columns().entrySet().stream()
        .filter(given -> given.getKey().equalsIgnoreCase(name))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(null);
  }
}
