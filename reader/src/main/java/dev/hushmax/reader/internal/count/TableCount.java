package dev.hushmax.reader.internal.count;

import dev.hushmax.api.InputException;
import dev.hushmax.client.file.CountingRules;
import dev.hushmax.client.file.Tally.Skip;
import dev.hushmax.reader.internal.cells.code.Code;
import dev.hushmax.reader.internal.cells.code.CodeReport;
import dev.hushmax.reader.internal.cells.code.Codes;
import dev.hushmax.reader.internal.cells.person.Persons;
import dev.hushmax.reader.internal.cells.row.Entry;
import dev.hushmax.reader.internal.cells.row.Reading;
import dev.hushmax.reader.internal.cells.row.RecordDates;
import dev.hushmax.reader.internal.cells.row.RecordDates.Written;
import dev.hushmax.reader.internal.cells.row.Slices;
import dev.hushmax.reader.internal.cells.row.When;
import dev.hushmax.reader.internal.columns.ColumnCheck;
import dev.hushmax.reader.internal.columns.Layout;
import dev.hushmax.reader.internal.columns.NonDataRows;
import dev.hushmax.reader.internal.columns.PropertyColumns;
import dev.hushmax.reader.report.Warnings;
import dev.hushmax.tables.KnownColumns;
import dev.hushmax.tables.Row;
import dev.hushmax.tables.Table;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a table: each row either counts, or is left out for a stated reason.
 *
 * <p>{@link #take} may refuse a row only for what is wrong with it under any terms. All that the
 * terms have a say in happens in {@link #count}, whose refusals --always-send holds back.
 */
final class TableCount {
  /** Bounds the memory for rows that wait until the order of day and month is settled. */
  private static final int MAX_WAITING = 1_000_000;

  private static final long ONE_OF_FEW = 1;

  private final Table table;
  private final Reading shared;
  private final Layout layout;
  private final Counter counter;
  private final PropertyColumns traits;
  private final NonDataRows nonData;
  private final Predicate<Row> filter;
  private final List<Codes.Column> codeColumns;
  private final @Nullable RecordDates dates;
  private final @Nullable Slices slices;
  private final @Nullable Consumer<InputException> unranked;
  private final List<ColumnCheck> checks;
  private final Deque<Waiting> waiting = new ArrayDeque<>();
  private final int kindColumn;
  private String kind = "";
  private long firstShortRow;

  private record Waiting(Entry entry, Written date) {}

  TableCount(Table table, Reading shared, Layout layout, PropertyColumns traits, Counter counter) {
    this.table = table;
    this.shared = shared;
    this.layout = layout;
    this.traits = traits;
    this.counter = counter;
    CountingRules rules = shared.rules();
    nonData = new NonDataRows(table, layout, shared.codes()::isListed, shared.options());
    filter = shared.filter().on(table);
    codeColumns =
        layout.codes().stream()
            .map(at -> shared.codes().column(table, at, layout.system(), layout.isOfCounts()))
            .toList();
    boolean needsDay = !layout.isOfCounts() && !traits.columns().isEmpty();
    dates =
        layout.dates().isEmpty()
            ? null
            : new RecordDates(rules, layout.dates(), shared.options(), needsDay);
    slices =
        layout.slice() == Layout.NONE
            ? null
            : new Slices(rules.groups(), Objects.requireNonNull(rules.period()));
    unranked =
        counter instanceof PersonCounter records && !traits.needsExactDay()
            ? records::noteUnranked
            : null;
    KnownColumns stated = table.stated();
    kindColumn = stated == null ? KnownColumns.BY_NAME : stated.kind();
    checks = ColumnCheck.of(table, layout, traits.columns(), shared);
  }

  /** Reads all rows, and runs {@code tick} after each. */
  void run(Runnable tick) throws IOException {
    for (Row row = table.next(); row != null; row = table.next()) {
      kind = kindColumn == KnownColumns.BY_NAME ? "" : row.cell(kindColumn);
      Skip skip = take(row);
      if (skip != null) {
        shared.omissions().add(skip, kind);
      }
      tick.run();
    }
    release(true);
    Warnings warnings = shared.warnings();
    checks.forEach(check -> check.finish(warnings));
    if (dates != null) {
      dates.finish(warnings);
    }
    table.warnings().forEach(warnings::add);
    if (firstShortRow > 0) {
      warnings.add(
          "Row %d is the first with fewer cells than the header. Those at the end were taken as empty."
              .formatted(firstShortRow));
    }
  }

  /** Says why the row is left out, or passes it on to be counted. */
  private @Nullable Skip take(Row row) {
    if (row.skip() == Row.Mark.OTHER_RESOURCE) {
      return Skip.OTHER_RESOURCE;
    }
    if (nonData.holds(row)) {
      return Skip.NOT_DATA;
    }
    checkWhole(row);
    long person = person(row);
    for (ColumnCheck check : checks) {
      check.see(row);
    }
    Written date = dates == null ? null : dates.in(row);
    if (date != null) {
      witness(date, row, person);
    }
    if (row.skip() != null) {
      return row.skip() == Row.Mark.REFUTED ? Skip.REFUTED : Skip.SUPERSEDED;
    }
    if (!filter.test(row)) {
      return Skip.FILTERED;
    }
    Entry entry = entry(row, person);
    if (counter instanceof GivenCounts given && shared.options().alwaysSend()) {
      given.check(entry);
    }
    if (nonData.holdsOnceChecked(row)
        || (layout.isOfCounts() && traits.isSubtotal(entry.traits()))) {
      return Skip.NOT_DATA;
    }
    if (date == null) {
      count(
          entry, () -> slices == null ? When.ANY_TIME : slices.of(row.cell(layout.slice()), entry));
    } else if (waiting.isEmpty() && dates().isSettled(date)) {
      count(entry, date);
    } else {
      // Later rows wait too, since of two records on one day the first must stay the first.
      waiting.add(new Waiting(entry, date));
      if (waiting.size() > MAX_WAITING) {
        release(true);
      }
    }
    return null;
  }

  private long person(Row row) {
    if (!(counter instanceof PersonCounter records)) {
      return Persons.NOBODY;
    }
    return layout.person() == Layout.NONE
        ? records.persons().another()
        : records.persons().in(row, layout.person());
  }

  private void witness(Written date, Row row, long person) {
    boolean dropped;
    if (layout.isOfCounts()) {
      // A count over 1 is of two persons. All the smaller ones may be of one.
      boolean several = !row.cell(layout.count()).matches("[01]?([.,]0{1,2})?");
      dropped = dates().witness(date, ONE_OF_FEW) | (several && dates().witness(date, ~ONE_OF_FEW));
    } else {
      dropped = person != Persons.NOBODY && dates().witness(date, person);
    }
    if (dropped) {
      release(false);
    }
  }

  private void release(boolean evenUnsettled) {
    while (!waiting.isEmpty() && (evenUnsettled || dates().isSettled(waiting.element().date()))) {
      Waiting next = waiting.remove();
      count(next.entry(), next.date());
    }
  }

  private Entry entry(Row row, long person) {
    List<Code> codes = codeColumns.get(0).in(row);
    if (codeColumns.size() > 1) {
      codes = new ArrayList<>(codes);
      for (Codes.Column column : codeColumns.subList(1, codeColumns.size())) {
        codes.addAll(column.in(row));
      }
    }
    if (!(counter instanceof GivenCounts given)) {
      return new Entry(row.number(), person, codes, traits.cells(row), "", false);
    }
    return new Entry(
        row.number(),
        person,
        given.namesPersons(row.cell(layout.codes().get(0))) ? List.of(given.personsRow()) : codes,
        traits.cells(row),
        row.cell(layout.count()),
        row.isNumeric(layout.count()));
  }

  private void count(Entry entry, Written date) {
    count(entry, () -> dates().when(date, entry, unranked));
  }

  private void count(Entry entry, Supplier<When> dating) {
    Skip skip;
    try {
      When when = dating.get();
      skip = when.skip() != null ? when.skip() : countRecord(entry, when);
    } catch (InputException refusal) {
      skip = shared.warnings().refuseOrLeaveOut(refusal);
    }
    shared.omissions().add(skip, kind);
  }

  private @Nullable Skip countRecord(Entry entry, When when) {
    CodeReport report = shared.codes().report();
    boolean listed = false;
    Skip unlisted = entry.codes().isEmpty() ? Skip.NO_CODE : Skip.UNKNOWN_CODE;
    for (Code code : entry.codes()) {
      String fault = code.fault();
      if (fault != null) {
        // Only that code is left out. The row is still a record, and its other codes count.
        unlisted = shared.warnings().refuseOrLeaveOut(entry.refuse(fault));
      } else if (!code.isListed()) {
        report.noteUnknown(code);
      }
      listed |= code.isListed();
    }
    if (!listed && layout.isOfCounts()) {
      return unlisted;
    }
    Skip skip = counter.count(entry, traits.profile(entry, when, layout.isOfCounts()), when);
    if (listed && (skip == null || skip == Skip.SMALLER_DUPLICATE)) {
      for (Code code : entry.codes()) {
        report.noteCounted(code);
      }
    }
    return listed ? skip : unlisted;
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

  private RecordDates dates() {
    return Objects.requireNonNull(dates);
  }
}
