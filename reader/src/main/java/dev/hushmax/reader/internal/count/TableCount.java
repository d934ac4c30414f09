package dev.hushmax.reader.internal.count;

import dev.hushmax.api.InputException;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.Tally.Skip;
import dev.hushmax.reader.internal.cells.code.Code;
import dev.hushmax.reader.internal.cells.code.CodeReport;
import dev.hushmax.reader.internal.cells.code.Codes;
import dev.hushmax.reader.internal.cells.person.Persons;
import dev.hushmax.reader.internal.cells.row.Entry;
import dev.hushmax.reader.internal.cells.row.PropertyCell;
import dev.hushmax.reader.internal.cells.row.Reading;
import dev.hushmax.reader.internal.cells.row.RecordDates;
import dev.hushmax.reader.internal.cells.row.Slices;
import dev.hushmax.reader.internal.cells.row.When;
import dev.hushmax.reader.internal.cells.row.WrittenDates;
import dev.hushmax.reader.internal.cells.row.WrittenDates.Written;
import dev.hushmax.reader.internal.columns.BlankCells;
import dev.hushmax.reader.internal.columns.ColumnCheck;
import dev.hushmax.reader.internal.columns.Layout;
import dev.hushmax.reader.internal.columns.NonDataRows;
import dev.hushmax.reader.internal.columns.PropertyColumns;
import dev.hushmax.reader.report.Warnings;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.KnownColumns;
import dev.hushmax.tables.Row;
import dev.hushmax.tables.Table;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a table: each row either counts, or is left out for a stated reason.
 *
 * <p>It keeps the rule in {@link Warnings} by working in two steps. {@link #take} and {@link
 * #check} may refuse, and every row that passes --where goes through them. {@link #count} holds the
 * row against the terms, and never refuses.
 */
final class TableCount {
  /** Bounds the memory for rows that wait until the order of day and month is settled. */
  private static final int MAX_WAITING = 1_000_000;

  private static final long ONE_OF_FEW = 1;

  private final Table table;
  private final Reading shared;
  private final Layout layout;
  private final Counter counter;
  private final PersonJoin join;
  private final PropertyColumns properties;
  private final NonDataRows nonData;
  private final BlankCells blanks;
  private final Predicate<Row> filter;
  private final List<Codes.Column> codeColumns;
  private final WrittenDates dates;
  private final RecordDates period;
  private final Slices slices;
  private final List<ColumnCheck> checks;
  private final Deque<Entry> waiting = new ArrayDeque<>();
  private final int kindColumn;
  private long firstShortRow;
  private boolean countOfShorterTime;

  TableCount(
      Table table,
      Reading shared,
      Layout layout,
      PropertyColumns properties,
      Counter counter,
      PersonJoin join) {
    this.table = table;
    this.shared = shared;
    this.layout = layout;
    this.properties = properties;
    this.counter = counter;
    this.join = join;
    ReadOptions options = shared.options();
    nonData = new NonDataRows(table, layout, options);
    blanks = new BlankCells(table, layout, options);
    filter =
        shared
            .filter()
            .on(table, options.where().stream().filter(one -> table.has(one.column())).toList());
    codeColumns =
        layout.codes().stream()
            .map(at -> shared.codes().column(table, at, layout.isOfCounts()))
            .toList();
    dates = properties.dates();
    period =
        new RecordDates(
            shared.rules(), !layout.isOfCounts() && !shared.grouping().properties().isEmpty());
    slices = new Slices(shared.rules().groups());
    KnownColumns stated = table.stated();
    kindColumn = stated == null ? KnownColumns.BY_NAME : stated.kind();
    checks = ColumnCheck.of(table, layout, properties.columns(), shared);
    Stream.of(
            layout.codes(),
            layout.dates(),
            properties.columns(),
            List.of(layout.person(), layout.count(), layout.system(), layout.slice()))
        .forEach(table::uses);
  }

  /** Reads all rows, and runs {@code tick} after each. */
  void run(Runnable tick) throws IOException {
    for (Row row = table.next(); row != null; row = table.next()) {
      Skip skip = take(row);
      if (skip != null) {
        shared.omissions().add(skip);
      }
      tick.run();
    }
    release(true);
    Warnings warnings = shared.warnings();
    checks.forEach(check -> check.finish(warnings));
    properties.finish(warnings);
    if (firstShortRow > 0) {
      warnings.add(
          "Row %d is the first with fewer cells than the header. Those at the end were taken as empty."
              .formatted(firstShortRow));
    }
  }

  /** Whether a count that was read is dated to a shorter time than the study's period. */
  boolean hasCountOfShorterTime() {
    return countOfShorterTime;
  }

  /** Says why the row is left out, or passes it on to be counted. */
  private @Nullable Skip take(Row written) {
    if (written.skip() == Row.Mark.OTHER_RESOURCE) {
      return Skip.OTHER_RESOURCE;
    }
    if (nonData.holds(written)) {
      return isListedTotal(written) ? countUnchecked(written) : Skip.NOT_DATA;
    }
    checkWhole(written);
    Row row = blanks.filled(written);
    long person = person(row);
    for (ColumnCheck check : checks) {
      check.see(row);
    }
    Written date = date(row);
    if (date != null) {
      witness(date, row, person);
    }
    if (row.skip() != null) {
      return row.skip() == Row.Mark.REFUTED ? Skip.REFUTED : Skip.SUPERSEDED;
    }
    if (!filter.test(row)) {
      return Skip.FILTERED;
    }
    Entry entry = entry(row, person, date);
    for (PropertyCell cell : entry.properties()) {
      Written birth = cell == null ? null : cell.birth();
      if (birth != null) {
        witness(birth, row, person);
      }
    }
    if (waiting.isEmpty() && settle(entry, false)) {
      pass(entry);
    } else {
      // Later rows wait too, since of two records on one day the first must stay the first.
      waiting.add(entry);
      release(waiting.size() > MAX_WAITING);
    }
    return null;
  }

  private boolean isListedTotal(Row row) {
    return layout.isOfCounts()
        && shared.codes().isListed(row.cell(layout.codes().get(0)))
        && row.cell(layout.count()).matches("\\d+")
        && filter.test(row);
  }

  /**
   * An item may be called "Total". Only the list makes its row one of data, so it cannot refuse.
   */
  private @Nullable Skip countUnchecked(Row row) {
    try {
      Entry entry = entry(row, Persons.NOBODY, date(row));
      settle(entry, true);
      shared.omissions().add(count(entry));
      return null;
    } catch (InputException unreadable) {
      return shared
          .warnings()
          .leaveOut(
              row.number(), "looks like a total, and its period or its values cannot be read.");
    }
  }

  private long person(Row row) {
    if (layout.isOfCounts()) {
      return Persons.NOBODY;
    }
    return layout.person() == Layout.NONE
        ? shared.persons().another()
        : shared.persons().in(row, layout.person());
  }

  private @Nullable Written date(Row row) {
    List<Integer> columns = layout.dates();
    if (columns.isEmpty()) {
      return null;
    }
    String cell = row.cell(columns.get(0));
    for (int at = 1; at < columns.size() && Cells.isMissing(cell); at++) {
      cell = row.cell(columns.get(at));
    }
    return dates.of(cell);
  }

  private void witness(Written date, Row row, long person) {
    if (layout.isOfCounts()) {
      // A count over 1 is of two persons. All the smaller ones may be of one.
      dates.witness(date, ONE_OF_FEW);
      if (!row.cell(layout.count()).matches("[01]?([.,]0{1,2})?")) {
        dates.witness(date, ~ONE_OF_FEW);
      }
    } else if (person != Persons.NOBODY) {
      dates.witness(date, person);
    }
  }

  private Entry entry(Row row, long person, @Nullable Written date) {
    List<Code> codes = codeColumns.get(0).in(row);
    if (codeColumns.size() > 1) {
      codes = new ArrayList<>(codes);
      for (Codes.Column column : codeColumns.subList(1, codeColumns.size())) {
        codes.addAll(column.in(row));
      }
    }
    Entry.Given given = null;
    if (counter instanceof GivenCounts counts) {
      String code = row.cell(layout.codes().get(0));
      codes = counts.codes(code, codes);
      given =
          new Entry.Given(
              code,
              layout.system() == Layout.NONE ? "" : row.cell(layout.system()),
              layout.slice() == Layout.NONE ? null : slices.of(row, layout.slice()),
              counts.read(row, layout.count(), code));
    }
    String kind = kindColumn == KnownColumns.BY_NAME ? "" : row.cell(kindColumn);
    return new Entry(row.number(), kind, person, codes, date, properties.cells(row), given);
  }

  private void release(boolean evenUnsettled) {
    while (!waiting.isEmpty() && settle(waiting.element(), evenUnsettled)) {
      pass(waiting.remove());
    }
  }

  private void pass(Entry entry) {
    check(entry);
    shared.omissions().add(count(entry));
  }

  /** Settles a row's dates, and says whether it could. */
  private boolean settle(Entry entry, boolean orRefuse) {
    boolean settled = settle(entry.date(), entry, orRefuse);
    for (PropertyCell cell : entry.properties()) {
      settled &= cell == null || settle(cell.birth(), entry, orRefuse);
    }
    return settled;
  }

  private boolean settle(@Nullable Written date, Entry entry, boolean orRefuse) {
    if (date != null && (orRefuse || dates.isSettled(date))) {
      dates.settle(date, entry.row());
      return true;
    }
    return date == null;
  }

  private void check(Entry entry) {
    Written date = entry.date();
    counter.check(entry, date == null || !layout.isOfCounts() ? "" : period.stretch(date));
    countOfShorterTime |= layout.isOfCounts() && date != null && period.outlasts(date);
    join.see(entry.person());
    shared
        .omissions()
        .addRecord(
            entry.kind(),
            entry.isListed(),
            entry.isAside(),
            date == null || period.suits(date),
            layout.isOfCounts() || entry.person() != Persons.NOBODY);
  }

  private @Nullable Skip count(Entry entry) {
    Written date = entry.date();
    Entry.Given given = entry.given();
    Slices.Slice slice = given == null ? null : given.slice();
    When when = date != null ? period.when(date) : slice != null ? slice.when() : When.ANY_TIME;
    if (when.skip() != null) {
      return when.skip();
    }
    boolean listed = entry.isListed();
    if (!listed && given != null && NonDataRows.isAll(given.code())) {
      return Skip.NOT_DATA;
    }
    CodeReport report = shared.codes().report();
    Skip unlisted = entry.codes().isEmpty() ? Skip.NO_CODE : Skip.UNKNOWN_CODE;
    for (Code code : entry.codes()) {
      String fault = code.fault();
      if (fault != null) {
        // Only that code is left out. The row is still a record, and its other codes count.
        unlisted = shared.warnings().leaveOut(entry.row(), fault);
      } else if (!code.isListed() && code.sets() == 0 && !code.isAside()) {
        report.noteUnknown(code);
      }
    }
    if (!listed && given != null) {
      return unlisted;
    }
    Skip skip =
        counter.count(entry, shared.grouping().profile(entry.properties(), when.day()), when);
    if (listed && (skip == null || skip == Skip.SMALLER_DUPLICATE)) {
      for (Code code : entry.codes()) {
        report.noteCounted(code);
      }
    }
    return listed || entry.sets() != 0 ? skip : unlisted;
  }

  private void checkWhole(Row row) {
    table.checkShape(row);
    if (!table.isText() || row.width() >= table.width()) {
      return;
    }
    if (row.width() <= Math.max(layout.person(), Collections.min(layout.codes()))) {
      throw row.refuse(
          "has only %d of %d cells, as if the file were cut short. Complete the row or remove it."
              .formatted(row.width(), table.width()));
    }
    firstShortRow = firstShortRow == 0 ? row.number() : firstShortRow;
  }
}
