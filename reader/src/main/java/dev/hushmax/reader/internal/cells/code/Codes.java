package dev.hushmax.reader.internal.cells.code;

import dev.hushmax.client.file.CountingRules;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.reader.internal.cells.code.ItemFinder.Context;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.Row;
import dev.hushmax.tables.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the code cells of one submission. */
public final class Codes {
  /** Bounds on memory for a file whose code column is in truth free text or identifiers. */
  static final int MAX_REMEMBERED = 300_000;

  private static final int LONGEST_REMEMBERED = 100;
  private static final int MAX_CONTEXTS = 100;
  private static final Pattern PROCEDURES =
      Pattern.compile("(?i).*(proc|prcdr|surg).*|(i10_)?p[xr]_?\\d*");
  private static final Pattern ICD9_HEADER = Pattern.compile("(?i)(?!.*10).*icd[-_ ]?9.*");

  private static final Context PLAIN = new Context("", false, false, false);

  private final ItemFinder finder;
  private final CodeReport report;
  private final Map<Context, Memory> memories = new HashMap<>();
  private int remembered;

  /** The cells that were read in one context. */
  private record Memory(
      Context context, Map<String, List<Code>> texts, Map<String, List<Code>> numbers) {}

  public Codes(CountingRules rules, ReadOptions options) {
    finder = new ItemFinder(rules, options);
    report = new CodeReport(rules, finder);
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
   * @param system the column that names each code's system, or a negative number
   * @param namesItems whether the table is one of counts
   */
  public Column column(Table table, int column, int system, boolean namesItems) {
    return new Column(table, column, system, namesItems);
  }

  /** Reads one column's cells. */
  public final class Column {
    private final int column;
    private final int systemColumn;
    private final Context base;
    private Memory last;

    private Column(Table table, int column, int systemColumn, boolean namesItems) {
      this.column = column;
      this.systemColumn = systemColumn;
      String header = table.name(column);
      base =
          new Context(
              ICD9_HEADER.matcher(header).matches() && finder.listSystem() != CodeSystem.ICD10
                  ? "ICD-9"
                  : "",
              namesItems,
              table.stated() != null,
              PROCEDURES.matcher(header).matches());
      last = memory(base);
    }

    /** The codes in the row's cell: none if it is empty, several if it holds a list. */
    public List<Code> in(Row row) {
      String cell = row.cell(column);
      String system = systemColumn < 0 ? "" : row.cell(systemColumn);
      if (!cell.contains(Cells.SEPARATOR)) {
        return read(cell, row.isNumeric(column), system);
      }
      String[] values = cell.split(Cells.SEPARATOR, -1);
      String[] systems = system.split(Cells.SEPARATOR, -1);
      List<Code> codes = new ArrayList<>();
      for (int at = 0; at < values.length; at++) {
        String own = systems.length == values.length ? systems[at] : "";
        codes.addAll(read(Cells.strip(values[at]), false, systems.length == 1 ? system : own));
      }
      return codes;
    }

    private List<Code> read(String cell, boolean numeric, String named) {
      String system = named.isEmpty() ? base.system() : named;
      if (!system.equals(last.context().system())) {
        last = memory(new Context(system, base.namesItems(), base.stated(), base.procedures()));
      }
      Map<String, List<Code>> known = numeric ? last.numbers() : last.texts();
      List<Code> codes = known.get(cell);
      if (codes == null) {
        codes =
            numeric ? List.of(finder.ofNumber(cell, last.context())) : text(cell, last.context());
        if (remembered < MAX_REMEMBERED && cell.length() <= LONGEST_REMEMBERED) {
          known.put(cell, codes);
          remembered++;
        }
      }
      return codes;
    }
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
