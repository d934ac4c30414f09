package dev.hushmax.tables;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import dev.hushmax.client.file.ReadOptions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The --where filters: a row needs one of the wanted values in every filtered column. */
public final class RowFilter {
  private static final int VALUES_SHOWN = 8;

  private final List<ReadOptions.Filter> filters;
  private final Map<String, Condition> byColumn = new LinkedHashMap<>();
  private boolean keptAny;

  private static final class Condition {
    final String column;
    final Set<String> wanted = new LinkedHashSet<>();
    final Set<String> found = new HashSet<>();
    final Set<String> examples = new LinkedHashSet<>();

    Condition(String column) {
      this.column = column;
    }

    boolean holds(String cell) {
      boolean holds = false;
      for (String value : Cells.values(cell)) {
        String folded = Cells.fold(value);
        if (wanted.contains(folded)) {
          found.add(folded);
          holds = true;
        } else if (examples.size() < VALUES_SHOWN) {
          examples.add(value);
        }
      }
      return holds;
    }
  }

  public RowFilter(ReadOptions options) {
    filters = options.where();
  }

  /** The test for one table's rows. What it finds is remembered over all tables. */
  public Predicate<Row> on(Table table) {
    return on(table, filters);
  }

  /** The same for some of the filters, where another table has the columns of the rest. */
  public Predicate<Row> on(Table table, List<ReadOptions.Filter> some) {
    Map<Integer, Condition> own = new LinkedHashMap<>();
    for (ReadOptions.Filter filter : some) {
      own.computeIfAbsent(
              table.findOne("--where", filter.column()),
              column ->
                  byColumn.computeIfAbsent(
                      column + Cells.fold(table.name(column)),
                      key -> new Condition(table.name(column))))
          .wanted
          .add(Cells.fold(filter.value()));
    }
    table.uses(List.copyOf(own.keySet()));
    return row -> {
      boolean keeps = true;
      for (Map.Entry<Integer, Condition> entry : own.entrySet()) {
        keeps &= entry.getValue().holds(row.cell(entry.getKey()));
      }
      keptAny |= keeps;
      return keeps;
    };
  }

  /** Filters that no row passes are likely typing errors. */
  public Optional<InputException> noneKept() {
    return filters.isEmpty() || keptAny
        ? Optional.empty()
        : Optional.of(
            new InputException(
                ("no row passes --where. " + String.join(" ", unmatched())).strip()));
  }

  /** A sentence for each value that no row has. */
  public List<String> unmatched() {
    List<String> warnings = new ArrayList<>();
    for (Condition condition : byColumn.values()) {
      String examples =
          condition.examples.stream().map(Fields::quote).collect(Collectors.joining(", "));
      for (String value : condition.wanted) {
        if (!condition.found.contains(value)) {
          warnings.add(
              "No row has %s in %s%s."
                  .formatted(
                      Fields.quote(value),
                      Fields.quote(condition.column),
                      examples.isEmpty() ? "" : ", which holds values such as " + examples));
        }
      }
    }

    return warnings;
  }
}
