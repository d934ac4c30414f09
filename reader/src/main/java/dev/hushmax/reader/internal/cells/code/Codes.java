package dev.hushmax.reader.internal.cells.code;

import dev.hushmax.api.check.CodeSystem;
import dev.hushmax.client.file.CountingRules;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.reader.internal.cells.code.ItemFinder.Context;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.KnownColumns;
import dev.hushmax.tables.Row;
import dev.hushmax.tables.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Reads the code cells of one submission. */
public final class Codes {
  /** Bounds on memory for a file whose code column is in truth free text or identifiers. */
  static final int MAX_REMEMBERED = 300_000;

  private static final int LONGEST_REMEMBERED = 100;
  private static final int MAX_CONTEXTS = 100;

  private static final Context PLAIN = new Context(Origin.UNSTATED, false);

  private final ItemFinder finder;
  private final CodeReport report;
  private final CodeDoubts doubts;
  private final SoughtCodes sought;
  private final Map<Context, Memory> memories = new HashMap<>();
  private final boolean seeksSets;
  private int remembered;

  /** The cells that were read in one context. */
  private record Memory(
      Context context, Map<String, List<Code>> texts, Map<String, List<Code>> numbers) {}

  public Codes(CountingRules rules, ReadOptions options) {
    finder = new ItemFinder(rules, options);
    report = new CodeReport(rules, finder);
    doubts = new CodeDoubts(finder, options);
    sought = new SoughtCodes(rules, options, finder.fit());
    seeksSets = !rules.groups().soughtSets().isEmpty();
  }

  /** Whether the column's header says procedures, and the terms can only be about diagnoses. */
  public boolean isOfUnwantedProcedures(Table table, int column) {
    Origin origin = Origin.ofHeader(table, column);
    Set<CodeSystem> whole = finder.fit().list().whole();
    return !seeksSets
        && origin.namesProcedures()
        && !Collections.disjoint(whole, SystemFit.REVISIONS)
        && Collections.disjoint(whole, origin.systems());
  }

  public CodeReport report() {
    return report;
  }

  /** Whether the text is an item's code as a whole. */
  public boolean isListed(String text) {
    return finder.isItem(text);
  }

  /** Whether the text would count for an item. */
  public boolean counts(String text) {
    return Cells.hasDigit(text) ? finder.ofText(text, PLAIN).isListed() : isListed(text);
  }

  /** The items that a cell of records would count for. The report hears nothing of it. */
  public Set<Integer> itemsIn(String cell) {
    Set<Integer> items = new HashSet<>();
    if (Cells.hasDigit(cell) || isListed(cell)) {
      for (String text : new CodeCell(cell, finder::isWholeCode).codes()) {
        Arrays.stream(finder.ofText(text, PLAIN).items).forEach(items::add);
      }
    }
    return items;
  }

  /**
   * A reader for one column.
   *
   * @param namesItems whether the table is one of counts
   */
  public Column column(Table table, int column, boolean namesItems) {
    return new Column(table, column, namesItems);
  }

  /** The columns that may name the system of this one's codes. */
  public static List<Integer> systemColumns(Table table, int column) {
    return statesSystem(table)
        ? List.of(Objects.requireNonNull(table.stated()).system())
        : Origin.columnsFor(table, column);
  }

  private static boolean statesSystem(Table table) {
    KnownColumns known = table.stated();
    return known != null && known.system() != KnownColumns.BY_NAME;
  }

  /** Reads one column's cells. */
  public final class Column {
    private final int column;
    private final Memory plain;
    private final List<SystemColumn> systemColumns;

    /** Whether the format itself has a column for the system, so that any name in it is one. */
    private final boolean stated;

    private record SystemColumn(int column, String header, Map<String, Memory> byName) {}

    private Column(Table table, int column, boolean namesItems) {
      this.column = column;
      plain = memory(new Context(Origin.ofHeader(table, column), namesItems));
      stated = statesSystem(table);
      systemColumns =
          systemColumns(table, column).stream()
              .map(at -> new SystemColumn(at, table.name(at), new HashMap<>()))
              .toList();
    }

    /**
     * The codes in the row's cell: none if it is empty, several if it holds a list. Refuses what
     * {@link CodeDoubts} does.
     */
    public List<Code> in(Row row) {
      String cell = row.cell(column);
      if (!cell.contains(Cells.SEPARATOR)) {
        return read(cell, row.isNumeric(column), memoryOf(row, 0, 1), row);
      }
      String[] values = cell.split(Cells.SEPARATOR, -1);
      List<Code> codes = new ArrayList<>();
      for (int at = 0; at < values.length; at++) {
        codes.addAll(read(Cells.strip(values[at]), false, memoryOf(row, at, values.length), row));
      }
      return codes;
    }

    /** A cell of several codes has one system for all, or one for each. */
    private Memory memoryOf(Row row, int value, int values) {
      for (int at = 0; at < systemColumns.size(); at++) {
        SystemColumn system = systemColumns.get(at);
        String name = row.cell(system.column());
        if (values > 1 && name.contains(Cells.SEPARATOR)) {
          String[] names = name.split(Cells.SEPARATOR, -1);
          name = names.length == values ? names[value] : "";
        }
        Memory memory = name.isEmpty() ? plain : system.byName().get(name);
        if (memory == null) {
          memory = named(name, system);
        }
        if (!memory.context().origin().name().isEmpty()) {
          return memory;
        }
      }
      return plain;
    }

    private Memory named(String name, SystemColumn system) {
      Origin origin = plain.context().origin().with(name, system.header());
      boolean known =
          origin.isOfOtherNumbers()
              || origin.isOfOtherSystem()
              || origin.isOfRevisionBeforeNine()
              || !Origin.UNSTATED.with(name, system.header()).systems().isEmpty();
      Memory memory =
          stated || known ? memory(new Context(origin, plain.context().namesItems())) : plain;
      if (system.byName().size() < MAX_CONTEXTS) {
        system.byName().put(name, memory);
      }
      return memory;
    }
  }

  private List<Code> read(String cell, boolean numeric, Memory memory, Row row) {
    Map<String, List<Code>> known = numeric ? memory.numbers() : memory.texts();
    List<Code> codes = known.get(cell);
    if (codes == null) {
      codes =
          numeric ? List.of(finder.ofNumber(cell, memory.context())) : text(cell, memory.context());
      doubts.see(cell, memory.context().origin(), numeric, row.number());
      codes = sought.mark(codes, cell, numeric, memory.context(), row.number());
      if (remembered < MAX_REMEMBERED && cell.length() <= LONGEST_REMEMBERED) {
        known.put(cell, codes);
        remembered++;
      }
    }
    return codes;
  }

  private Memory memory(Context context) {
    Memory memory = memories.get(context);
    if (memory == null) {
      memory = new Memory(context, new HashMap<>(), new HashMap<>());
      if (memories.size() < MAX_CONTEXTS) {
        memories.put(context, memory);
      }
    }
    return memory;
  }

  private List<Code> text(String cell, Context context) {
    CodeCell parts = new CodeCell(cell, finder::isWholeCode);
    List<Code> codes = new ArrayList<>(1);
    parts.codes().forEach(text -> codes.add(finder.ofText(text, context)));
    if (codes.stream().anyMatch(Code::isListed)) {
      // Words between semicolons are the label of the code beside them.
      codes.removeIf(code -> !code.isListed() && !Cells.hasDigit(code.text));
    }
    report.noteCell(cell, parts, codes);
    return List.copyOf(codes);
  }
}
