package dev.hushmax.reader.internal.count;

import dev.hushmax.api.Groups;
import dev.hushmax.api.InputException;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Period;
import dev.hushmax.api.check.Fields;
import dev.hushmax.client.file.CountingRules;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.Tally;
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
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One count over all the tables of a submission, in which a person counts once. */
public final class FileCount {
  private static final int PROGRESS_ROWS = 100_000;
  private static final int FORMATS_SHOWN = 3;

  private final Reading shared;
  private final LongConsumer progress;
  private final Set<String> formats = new LinkedHashSet<>();
  private final Set<String> codeColumns = new LinkedHashSet<>();
  private @Nullable FirstTable first;
  private String lastName = "";
  private final Set<String> systemColumns = new LinkedHashSet<>();
  private boolean wholePersons;
  private long tables;
  private long rows;

  /** The table whose columns the report shows, and whose form all others must have. */
  private record FirstTable(
      Counter counter,
      Layout layout,
      Tally.Columns columns,
      List<String> header,
      List<@Nullable String> traitColumns) {}

  private FileCount(Reading shared, LongConsumer progress) {
    this.shared = shared;
    this.progress = progress;
  }

  /** Counts the input, or refuses it with a message that starts with its name. */
  public static Tally run(
      Input input, CountingRules rules, ReadOptions options, LongConsumer progress) {
    FileCount count = new FileCount(Reading.of(rules, options), progress);
    List<String> aboutInput = input.read(new Input.Request(rules, options), count::add);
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
    PropertyColumns traits = new PropertyColumns(table, shared.grouping(), options);
    Layout layout = new LayoutFinder(table, shared, traits.columns()).find();
    traits.checkPresent(layout.isOfCounts(), shared.warnings());
    if (options.headerRow() == null) {
      TableRefusals.dataAbove(table, layout.codes().get(0), shared.codes()::counts)
          .ifPresent(shared.warnings()::refuseOrWarn);
    }
    if (first == null) {
      first =
          new FirstTable(
              layout.isOfCounts() ? new GivenCounts(shared) : new PersonCounter(shared),
              layout,
              layout.names(table),
              table.choices(List.of()),
              traits.columns().stream()
                  .<@Nullable String>map(at -> at == Layout.NONE ? null : table.name(at))
                  .toList());
    } else {
      checkFits(first.layout(), layout);
    }
    Period period = shared.rules().period();
    if (period != null && layout.dates().isEmpty() && layout.slice() == Layout.NONE) {
      shared
          .warnings()
          .add(
              "The counts have no dates. Make sure that they cover %s to %s and nothing else."
                  .formatted(period.from(), period.to()));
    }
    new TableCount(table, shared, layout, traits, first.counter()).run(this::tick);
    tables++;
    KnownColumns stated = table.stated();
    wholePersons = stated != null && stated.wholePersons();
    if (layout.system() != Layout.NONE) {
      systemColumns.add(table.name(layout.system()));
    }
    codeColumns.addAll(layout.names(table).codes());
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
    omissions.noData().or(shared.filter()::noneKept).ifPresent(warnings::refuseOrWarn);
    warnings.addAll(shared.filter().unmatched());
    List<String> hints = codes.hints(table.layout().isOfCounts());
    Map<String, Long> unknown = codes.commonestUnknown();
    if (!shared.options().allowUnknown() && !wholePersons) {
      omissions
          .mostRowsUnusable(TableRefusals.quoted(codeColumns), unknown.keySet(), hints)
          .ifPresent(warnings::refuseOrWarn);
    }
    Counter.Totals totals = table.counter().finish();
    Period period = shared.rules().period();
    if (period != null && !table.layout().dates().isEmpty() && !omissions.anyInPeriod()) {
      warnings.add("No row is dated from " + period.from() + " to " + period.to() + ".");
    }
    warnings.addAll(hints);
    warnings.addAll(codes.systemWarnings(TableRefusals.quoted(systemColumns)));
    warnings.addAll(omissions.kindWarnings());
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
        traits(table, totals.personsByGroup()),
        rows,
        omissions.byReason(),
        unknown,
        codes.taken(),
        warnings.sentences(tables > 1));
  }

  private List<Tally.Trait> traits(FirstTable table, long @Nullable [] personsByGroup) {
    Groups groups = shared.rules().groups();
    List<Tally.Trait> traits = new ArrayList<>();
    for (PersonProperty trait : shared.grouping().traits()) {
      Map<String, Long> persons = new LinkedHashMap<>();
      for (int group = 0;
          personsByGroup != null && trait.isAttribute() && group < groups.perSlice();
          group++) {
        persons.merge(groups.valuesOf(group).get(trait.name()), personsByGroup[group], Long::sum);
      }
      traits.add(
          new Tally.Trait(
              trait.name(),
              table.traitColumns().get(traits.size()),
              Collections.unmodifiableMap(persons),
              trait.spellings()));
    }
    return List.copyOf(traits);
  }

  private List<String> clamp(int[] cells) {
    CountingRules rules = shared.rules();
    int clamped = 0;
    int example = 0;
    for (int cell = 0; cell < cells.length; cell++) {
      if (cells[cell] > rules.maxCount()) {
        cells[cell] = rules.maxCount();
        example = clamped++ == 0 ? cell % (cells.length / rules.groups().size()) : example;
      }
    }
    ItemList items = rules.items();
    String name = example < items.size() ? Fields.quote(items.item(example).code()) : "persons";
    return clamped == 0
        ? List.of()
        : List.of(
            "Counts above maxCount (%d, such as that of %s) were clamped to %d. This warning stays on this machine."
                .formatted(clamped, name, rules.maxCount()));
  }
}
