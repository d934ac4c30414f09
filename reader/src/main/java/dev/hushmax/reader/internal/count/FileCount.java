package dev.hushmax.reader.internal.count;

import dev.hushmax.api.Groups;
import dev.hushmax.api.InputException;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Period;
import dev.hushmax.api.check.Fields;
import dev.hushmax.client.file.CountingRules;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.Tally;
import dev.hushmax.client.file.UnsettledException;
import dev.hushmax.reader.input.Input;
import dev.hushmax.reader.internal.cells.code.CodeReport;
import dev.hushmax.reader.internal.cells.row.PersonProperty;
import dev.hushmax.reader.internal.cells.row.Reading;
import dev.hushmax.reader.internal.columns.Layout;
import dev.hushmax.reader.internal.columns.LayoutFinder;
import dev.hushmax.reader.internal.columns.PropertyColumns;
import dev.hushmax.reader.report.Omissions;
import dev.hushmax.reader.report.Warnings;
import dev.hushmax.tables.Failures;
import dev.hushmax.tables.KnownColumns;
import dev.hushmax.tables.Table;
import dev.hushmax.tables.TableRefusals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One count over all the tables of a submission, in which a person counts once. */
public final class FileCount {
  private static final int PROGRESS_ROWS = 100_000;
  private static final int FORMATS_SHOWN = 3;

  private final Reading shared;
  private final String source;
  private final LongConsumer progress;
  private final Supplier<byte[]> capKey;
  private final LentColumns lent;
  private final PersonJoin join;
  private final Vouching vouching;
  private final Numbering numbering;
  private final List<String> personTables = new ArrayList<>();

  /** The refusal of the first table without codes, in case no other has any. */
  private @Nullable InputException noCodes;

  private final Set<String> formats = new LinkedHashSet<>();
  private final Set<String> codeColumns = new LinkedHashSet<>();

  /** The names in --code-column that no table has had so far, each with the first's refusal. */
  private final Map<String, InputException> lackedCodeColumns = new LinkedHashMap<>();

  private @Nullable FirstTable first;
  private String lastName = "";
  private boolean wholePersons;
  private long tables;
  private long rows;

  /** The table whose columns the report shows, and whose form all others must have. */
  private record FirstTable(
      Counter counter,
      Layout layout,
      Tally.Columns columns,
      List<String> header,
      List<@Nullable String> propertyColumns) {}

  private FileCount(String source, Reading shared, LongConsumer progress, Supplier<byte[]> capKey) {
    this.capKey = capKey;
    this.source = source;
    this.shared = shared;
    this.progress = progress;
    lent = new LentColumns(shared);
    join = new PersonJoin(shared, lent);
    vouching = new Vouching(shared);
    numbering = new Numbering(shared.options());
  }

  /** Counts the input, or refuses it with a message that starts with its name. */
  public static Tally run(
      Input input, CountingRules rules, ReadOptions options, LongConsumer progress) {
    return run(input, rules, options, progress, Cap::freshKey);
  }

  /** Only a test can choose the key. */
  static Tally run(
      Input input,
      CountingRules rules,
      ReadOptions options,
      LongConsumer progress,
      Supplier<byte[]> capKey) {
    FileCount count = new FileCount(input.name(), Reading.of(rules, options), progress, capKey);
    List<String> aboutInput = input.read(new Input.Request(rules, options), count::add);
    if (count.first == null) {
      throw Objects.requireNonNull(count.noCodes);
    }
    if (!count.lackedCodeColumns.isEmpty()) {
      throw count.lackedCodeColumns.values().iterator().next();
    }
    count.join.checkLent();
    try {
      return count.finish(aboutInput);
    } catch (InputException e) {
      throw Failures.named(
          count.tables == 1 ? count.lastName : input.name(), e, UnaryOperator.identity());
    }
  }

  private void add(String name, Table table) throws IOException {
    lastName = name;
    shared.warnings().about(name);
    ReadOptions options = shared.options();
    if (!table.hasHeader() && options.headerRow() == null) {
      throw TableRefusals.noHeader(
          table, "--code-column and with --count-column or --person-column");
    }
    // What the only file of a source lacks, no other can lend, so it is refused before it is read.
    boolean alone = name.equals(source);
    if (alone || !lend(name, table)) {
      count(name, table, alone);
    }
  }

  /** Reads the table if it is one of persons, and says whether it is. */
  private boolean lend(String name, Table table) throws IOException {
    PropertyColumns properties =
        PropertyColumns.ofPersons(table, shared.grouping(), shared.options());
    LayoutFinder finder = new LayoutFinder(table, shared, properties);
    int person = finder.personWithoutCodes();
    if (person == Layout.NONE) {
      return false;
    }
    UnsettledException refusal = finder.noCodes();
    noCodes = noCodes == null ? Failures.named(name, refusal, UnaryOperator.identity()) : noCodes;
    if (lent.lends(table, properties)) {
      numbering.add(table, person);
    }
    lent.read(table, person, properties, refusal, this::tick);
    personTables.add(name);
    note(table);
    return true;
  }

  private void count(String name, Table table, boolean alone) throws IOException {
    PropertyColumns properties = new PropertyColumns(table, shared.grouping(), shared.options());
    LayoutFinder finder = new LayoutFinder(table, shared, properties);
    Layout layout = finder.find();
    lackedCodeColumns.keySet().removeIf(table::has);
    if (first == null) {
      for (String column : finder.lackedCodeColumns()) {
        lackedCodeColumns.put(
            column,
            Failures.named(name, table.lacks("--code-column", column), UnaryOperator.identity()));
      }
      first =
          new FirstTable(
              layout.isOfCounts()
                  ? new GivenCounts(shared)
                  : new PersonCounter(shared, join, capKey),
              layout,
              layout.names(table),
              table.choices(List.of()),
              IntStream.range(0, shared.grouping().properties().size())
                  .<@Nullable String>mapToObj(properties::header)
                  .toList());
    } else {
      checkFits(first.layout(), layout);
    }
    numbering.add(table, layout.person());
    if (layout.isOfCounts()) {
      vouching.add(table, layout, properties);
    }
    join.borrow(
        table,
        layout,
        properties,
        refusal -> alone ? refusal : Failures.named(name, refusal, UnaryOperator.identity()));
    if (join.isBorrowing()) {
      table.offerOthers(sheet -> join.needs(sheet) && lend(name, sheet));
    }
    if (alone) {
      join.checkLent();
    }
    TableCount pass = new TableCount(table, shared, layout, properties, first.counter(), join);
    pass.run(this::tick);
    if (pass.hasCountOfShorterTime()) {
      vouching.addPeriod();
    }
    note(table);
    shared.warnings().addAll(table.warnings());
    KnownColumns stated = table.stated();
    wholePersons = stated != null && stated.wholePersons();
    codeColumns.addAll(layout.names(table).codes());
  }

  private void note(Table table) {
    tables++;
    if (formats.size() < FORMATS_SHOWN) {
      formats.add(table.format());
    }
  }

  private void tick() {
    if (++rows % PROGRESS_ROWS == 0) {
      progress.accept(rows);
    }
  }

  private static void checkFits(Layout earlier, Layout layout) {
    if (earlier.isOfCounts() != layout.isOfCounts()) {
      throw new InputException(
          "it holds %s, but an earlier table holds %s, and a person may be in both. Give only one form."
              .formatted(form(layout), form(earlier)));
    }
    if (!layout.isOfCounts() && Math.min(earlier.person(), layout.person()) == Layout.NONE) {
      throw new InputException(
          "it is one of several tables, and without a person column in each, a person could count twice. Give --person-column, or one table.");
    }
  }

  private static String form(Layout layout) {
    return layout.isOfCounts() ? "counts" : "records";
  }

  private Tally finish(List<String> aboutInput) {
    FirstTable table = Objects.requireNonNull(first);
    Warnings warnings = shared.warnings();
    warnings.about("");
    Omissions omissions = shared.omissions();
    CodeReport codes = shared.codes().report();
    omissions.checkAnyData();
    shared
        .filter()
        .noneKept()
        .ifPresent(
            refusal -> {
              throw refusal;
            });
    warnings.addAll(shared.filter().unmatched());
    List<String> hints = codes.hints(table.layout().isOfCounts());
    Map<String, Long> unknown = codes.commonestUnknown();
    if (!wholePersons) {
      omissions.checkMostRowsUsable(
          shared.options(), TableRefusals.quoted(codeColumns), unknown.keySet(), hints);
    }
    join.checkPersons();
    Counter.Totals totals = table.counter().finish();
    List<String> vouchedFor =
        vouching.require(table.counter() instanceof GivenCounts counts && counts.hasBlanks());
    if (!personTables.isEmpty() && !join.isBorrowing()) {
      warnings.add(
          "These tables have no codes, and no column that the others need, so they add nothing: %s. If they do hold codes, give --code-column."
              .formatted(TableRefusals.quoted(personTables)));
    }
    Period period = shared.rules().period();
    if (period != null && !table.layout().dates().isEmpty() && !omissions.anyInPeriod()) {
      warnings.add("No row is dated from " + period.from() + " to " + period.to() + ".");
    }
    warnings.addAll(hints);
    warnings.addAll(codes.systemWarnings());
    warnings.addAll(omissions.warnings());
    warnings.addAll(aboutInput);
    warnings.addAll(clamp(totals.cells()));
    Tally.Columns columns = table.columns();
    return new Counted(
        shared.rules(),
        totals,
        (tables > 1 ? tables + " tables: " : "") + String.join("; ", formats),
        new Tally.Columns(
            List.copyOf(codeColumns), columns.person(), columns.count(), columns.date()),
        table.header(),
        properties(table, totals.personsByGroup()),
        rows,
        omissions.byReason(),
        unknown,
        codes.taken(),
        vouchedFor,
        warnings.sentences(tables > 1));
  }

  private List<Tally.Property> properties(FirstTable table, long @Nullable [] personsByGroup) {
    Groups groups = shared.rules().groups();
    List<Tally.Property> properties = new ArrayList<>();
    for (PersonProperty property : shared.grouping().properties()) {
      Map<String, Long> persons = new LinkedHashMap<>();
      for (int group = 0;
          personsByGroup != null && property.isAttribute() && group < groups.perSlice();
          group++) {
        persons.merge(
            groups.valuesOf(group).get(property.name()), personsByGroup[group], Long::sum);
      }
      String column = table.propertyColumns().get(properties.size());
      properties.add(
          new Tally.Property(
              property.name(),
              column == null ? join.header(properties.size()) : column,
              Collections.unmodifiableMap(persons),
              property.spellings()));
    }
    return List.copyOf(properties);
  }

  private List<String> clamp(int[] cells) {
    CountingRules rules = shared.rules();
    int clamped = 0;
    int example = 0;
    for (int cell = 0; cell < cells.length; cell++) {
      if (cells[cell] > rules.maxCount()) {
        cells[cell] = rules.maxCount();
        example = clamped++ == 0 ? cell : example;
      }
    }
    ItemList items = rules.items();
    int item = rules.groups().cells(items.size()).itemOf(example);
    String name = item < items.size() ? Fields.quote(items.item(item).code()) : "persons";
    return clamped == 0
        ? List.of()
        : List.of(
            "Counts above maxCount (%d, such as that of %s) were clamped to %d. This warning stays on this machine."
                .formatted(clamped, name, rules.maxCount()));
  }
}
