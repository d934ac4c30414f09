package dev.hushmax.reader.internal.count;

import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.UnsettledException;
import dev.hushmax.reader.internal.cells.person.Fingerprints;
import dev.hushmax.reader.internal.cells.person.Persons;
import dev.hushmax.reader.internal.cells.row.PropertyCell;
import dev.hushmax.reader.internal.cells.row.Reading;
import dev.hushmax.reader.internal.cells.row.WrittenDates;
import dev.hushmax.reader.internal.columns.ColumnCheck;
import dev.hushmax.reader.internal.columns.FullSheet;
import dev.hushmax.reader.internal.columns.Layout;
import dev.hushmax.reader.internal.columns.NonDataRows;
import dev.hushmax.reader.internal.columns.PropertyColumns;
import dev.hushmax.reader.internal.columns.UnreadCodes;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.ColumnRole;
import dev.hushmax.tables.Row;
import dev.hushmax.tables.RowFilter;
import dev.hushmax.tables.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the tables of persons say of each person, who is known by {@link PersonTable#indexOf}. */
final class LentColumns {
  private final Reading shared;
  private final Map<Integer, Property> properties = new HashMap<>();
  private final Map<String, Filter> filters = new HashMap<>();

  /** The column of an attribute, or of a name in the cohort. */
  static final class Property {
    final String header;
    boolean isBirth;
    private @Nullable PropertyCell[] cells = new PropertyCell[0];

    private Property(String header) {
      this.header = header;
    }

    @Nullable PropertyCell of(int person) {
      return person < cells.length ? cells[person] : null;
    }

    /** Says whether the person is new. */
    private boolean put(int person, PropertyCell cell) {
      if (person >= cells.length) {
        cells = Arrays.copyOf(cells, person + person / 2 + 1);
      }
      boolean first = cells[person] == null;
      cells[person] = cell;
      return first;
    }
  }

  /** A column that --where names. */
  record Filter(RowFilter filter, BitSet persons, BitSet passed) {}

  LentColumns(Reading shared) {
    this.shared = shared;
  }

  @Nullable Property property(int property) {
    return properties.get(property);
  }

  @Nullable Filter filter(String column) {
    return filters.get(column);
  }

  /** Whether a table of persons has a column that the terms or the options name. */
  boolean lends(Table table, PropertyColumns columns) {
    return !columns.columns().isEmpty()
        || shared.options().where().stream().anyMatch(one -> table.has(one.column()));
  }

  /**
   * Reads a table of persons, and runs {@code tick} after each row.
   *
   * @param noCodes what to say of it if it is no such table
   */
  void read(
      Table table,
      int personColumn,
      PropertyColumns columns,
      UnsettledException noCodes,
      Runnable tick)
      throws IOException {
    ReadOptions options = shared.options();
    Layout layout =
        new Layout(
            List.of(personColumn), personColumn, Layout.NONE, List.of(), Layout.NONE, Layout.NONE);
    NonDataRows nonData = new NonDataRows(table, layout, options);
    List<ColumnCheck> checks = new ArrayList<>(List.of(new FullSheet(table, options)));
    if (options.codeColumns().isEmpty()
        || !(lends(table, columns) || UnreadCodes.describesPersons(table))) {
      checks.add(
          new UnreadCodes(table, Layout.NONE, personColumn, columns.columns(), shared.codes()));
    }
    table.uses(List.of(personColumn));
    table.uses(columns.columns());
    Loan loan = new Loan(table, columns);
    Fingerprints rows = new Fingerprints();
    for (Row row = table.next(); row != null; row = table.next()) {
      tick.run();
      if (nonData.holds(row)) {
        continue;
      }
      table.checkShape(row);
      // Whole rows are compared, so that which columns the terms need cannot decide a refusal.
      if (!rows.add(fingerprint(row))) {
        continue;
      }
      for (ColumnCheck check : checks) {
        check.see(row);
      }
      long person = shared.persons().in(row, personColumn);
      if (person != Persons.NOBODY && !loan.take(row, person)) {
        throw new UnsettledException(
            "%s As a table of persons it must have one row for each, but row %d repeats one."
                .formatted(noCodes.getMessage(), row.number()),
            noCodes.flag(),
            null,
            noCodes.choices());
      }
    }
    loan.unsettled.forEach(columns.dates()::settle);
    checks.forEach(check -> check.finish(shared.warnings()));
    columns.finish(shared.warnings());
    shared.warnings().addAll(table.warnings());
  }

  private static long fingerprint(Row row) {
    StringBuilder text = new StringBuilder();
    for (int at = 0; at < row.width(); at++) {
      text.append(row.cell(at)).append(Cells.SEPARATOR);
    }
    return Fingerprints.of(text.toString());
  }

  /** The columns that one table lends. */
  private final class Loan {
    private final PropertyColumns columns;
    private final @Nullable Property[] own = new Property[shared.grouping().properties().size()];
    private final List<Filter> ownFilters = new ArrayList<>();
    private final List<Predicate<Row>> tests = new ArrayList<>();
    private final BitSet persons = new BitSet();

    /** The births that wait for the order of day and month, each with its first row. */
    private final Map<WrittenDates.Written, Long> unsettled = new LinkedHashMap<>();

    Loan(Table table, PropertyColumns columns) {
      this.columns = columns;
      for (int at = 0; at < own.length; at++) {
        String header = columns.header(at);
        if (header != null) {
          Property property = properties.computeIfAbsent(at, first -> new Property(header));
          property.isBirth |= columns.isBirth(at);
          own[at] = property;
        }
      }
      List<ReadOptions.Filter> where = shared.options().where();
      for (String column :
          where.stream().map(ReadOptions.Filter::column).distinct().filter(table::has).toList()) {
        Filter filter =
            filters.computeIfAbsent(
                column,
                first -> new Filter(new RowFilter(shared.options()), new BitSet(), new BitSet()));
        ownFilters.add(filter);
        tests.add(
            filter.filter.on(
                table,
                where.stream()
                    .filter(
                        one ->
                            ColumnRole.answersTo(one.column(), column)
                                || one.column().equals(column))
                    .toList()));
      }
    }

    /** Says whether the person is new, to this table and to every column that it lends. */
    boolean take(Row row, long person) {
      int index = shared.personTable().indexOf(person);
      boolean first = !persons.get(index);
      persons.set(index);
      @Nullable PropertyCell[] cells = columns.cells(row);
      for (int at = 0; at < own.length; at++) {
        Property property = own[at];
        PropertyCell cell = cells[at];
        if (property != null && cell != null) {
          first &= property.put(index, cell);
          WrittenDates.Written birth = cell.birth();
          if (birth != null) {
            columns.dates().witness(birth, person);
            if (birth.meaning() == null) {
              unsettled.putIfAbsent(birth, row.number());
            }
          }
        }
      }
      for (int at = 0; at < tests.size(); at++) {
        Filter filter = ownFilters.get(at);
        first &= !filter.persons.get(index);
        filter.persons.set(index);
        filter.passed.set(index, tests.get(at).test(row));
      }
      return first;
    }
  }
}
