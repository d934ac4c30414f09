package dev.hushmax.tables;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import dev.hushmax.client.file.ReadOptions;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet, as text: dates in ISO form, numbers in plain digits. */
final class SheetRows implements Rows {
  /** A spreadsheet keeps 15 digits; the rest of 250.83000000000001 is binary noise. */
  private static final MathContext SHOWN_DIGITS = new MathContext(15);

  /** Stands for such a formula, which must not pass for an empty cell or for 0. */
  private static final String UNCALCULATED = "=FORMULA()";

  private static final int LAST_DAY = 2_958_465;
  private static final int LONGEST_FORMAT = 255;
  private static final int LARGEST_EXPONENT = 400;
  private static final Pattern ZEROS = Pattern.compile("(0{1,30})(?:\\.(0{1,15}))?");
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|(?i)general");
  private static final Pattern ESCAPE = Pattern.compile("_x([0-9A-Fa-f]{4})_");

  private final ReadableWorkbook workbook;
  private final String name;
  private final Stream<org.dhatim.fastexcel.reader.Row> stream;
  private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
  private final UnaryOperator<Row> merged;

  /** The other sheets that hold something. */
  private final List<Sheet> others;

  private final Set<Sheet> taken = new HashSet<>();

  private final ReadOptions options;
  private final Map<String, Boolean> dateFormats = new HashMap<>();
  private final WorkbookGuard.Findings findings;
  private boolean anyFormula;
  private long lastFilled;
  private long hidden;
  private long lastNumber;

  SheetRows(
      ReadableWorkbook workbook,
      WorkbookGuard.Findings findings,
      Sheet sheet,
      List<Sheet> others,
      ReadOptions options)
      throws IOException {
    this.findings = findings;
    this.workbook = workbook;
    this.others = others;
    this.options = options;
    merged = findings.merges().getOrDefault(sheet.getId(), new MergedCells()).filler();
    name = sheet.getName();
    stream = sheet.openStream();
    rows = stream.iterator();
  }

  @Override
  public @Nullable Row next() {
    try {
      while (rows.hasNext()) {
        org.dhatim.fastexcel.reader.Row stored = rows.next();
        Row row = convert(stored);
        if (row.firstFilled(0) >= 0) {
          hidden += stored.isHidden() ? 1 : 0;
          // Not a total that someone put in the last row of an otherwise short sheet.
          if (row.number() == FileLimits.SHEET_ROWS && lastFilled == row.number() - 1) {
            throw new InputException(
                "the sheet is filled to its last row, so rows past it were cut off. Export the data as CSV, which has no limit.");
          }
          lastFilled = row.number();
          return merged.apply(row);
        }
      }
      return null;
    } catch (RuntimeException e) {
      throw Workbook.damaged(e);
    }
  }

  @Override
  public String format() {
    return "xlsx workbook, sheet " + Fields.quote(name);
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    List<Sheet> unread = others.stream().filter(sheet -> !taken.contains(sheet)).toList();
    if (!unread.isEmpty() && options.sheet() == null) {
      warnings.add(
          "These sheets were not read: "
              + Workbook.names(unread)
              + ". Choose another with --sheet.");
    }
    if (hidden > 0) {
      warnings.add(
          "Rows that the sheet hides (" + hidden + ") were read too. Leave rows out with --where.");
    }

    if (lastFilled == FileLimits.OLD_SHEET_ROWS && !options.wholeExport()) {
      warnings.add(
          "The sheet has exactly as many rows as an old .xls workbook holds. If it was one, the rest was cut off: export it again.");
    }
    if (anyFormula && findings.calculatedByHand()) {
      warnings.add(
          "The workbook's formulas are calculated only on demand, so their saved values may be out of date. Calculate them and save it again.");
    }
    return warnings;
  }

  @Override
  public void offerOthers(Table.Taker taker) throws IOException {
    for (Sheet sheet : others) {
      if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
        SheetRows other = new SheetRows(workbook, findings, sheet, List.of(), options);
        if (taker.takes(Table.of(other, options.toBuilder().headerRow(null).build()))) {
          taken.add(sheet);
        }
        other.closeSheet();
      }
    }
  }

  void closeSheet() {
    stream.close();
  }

  @Override
  public void close() throws IOException {
    closeSheet();
    workbook.close();
  }

  private Row convert(org.dhatim.fastexcel.reader.Row stored) {
    // The library counts from 0 where a workbook leaves its rows unnumbered.
    lastNumber = Math.max(lastNumber + 1, stored.getRowNum());
    if (stored.getCellCount() > FileLimits.MAX_COLUMNS) {
      throw new InputException("row " + lastNumber + " is too long: the limit is 16,384 columns.");
    }
    String[] cells = new String[stored.getCellCount()];
    BitSet numeric = new BitSet();
    for (int column = 0; column < cells.length; column++) {
      Cell cell = stored.getCell(column);
      anyFormula |= cell != null && cell.getFormula() != null;
      if (cell == null) {
        cells[column] = "";
      } else if (isPlaceholder(cell)) {
        cells[column] = UNCALCULATED;
      } else if (!(cell.getValue() instanceof BigDecimal number)) {
        cells[column] = text(cell);
      } else if (isDate(cell) && number.signum() >= 0 && number.doubleValue() <= LAST_DAY) {
        cells[column] = date(number);
      } else {
        cells[column] = digits(number, cell.getDataFormatString());
        numeric.set(column);
      }
    }
    return new Row(lastNumber, cells, numeric, null);
  }

  /** A formula that was never calculated has no value, or the 0 that some libraries write. */
  private boolean isPlaceholder(Cell cell) {
    if (cell.getFormula() == null) {
      return false;
    }
    String saved = cell.getRawValue();
    return findings.neverCalculated()
        ? saved == null || saved.isEmpty() || saved.equals("0")
        : cell.getValue() == null && !"".equals(saved);
  }

  private static String text(Cell cell) {
    Object value = cell.getValue() == null ? cell.getRawValue() : cell.getValue();
    String text = value == null ? "" : value.toString();
    if (text.contains("_x")) {
      text =
          ESCAPE
              .matcher(text)
              .replaceAll(
                  found ->
                      Matcher.quoteReplacement(
                          Character.toString(Integer.parseInt(found.group(1), 16))));
    }
    return Cells.strip(text);
  }

  private boolean isDate(Cell cell) {
    Integer id = cell.getDataFormatId();
    String format = cell.getDataFormatString();
    if (format == null || format.length() > LONGEST_FORMAT) {
      // The built-in date formats of East Asian editions, which the library does not name.
      return id != null && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58));
    }
    return dateFormats.computeIfAbsent(
        format, key -> LITERALS.matcher(key).replaceAll("").matches("(?is).*[dy].*"));
  }

  private String date(BigDecimal serial) {
    LocalDate dayZero =
        workbook.isDate1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    long seconds = Math.round(serial.doubleValue() * 86_400);
    return dayZero.plusDays(seconds / 86_400).toString();
  }

  /** Keeps the zeros that a format such as 000.00 shows, but never rounds as a format would. */
  private static String digits(BigDecimal stored, @Nullable String format) {
    if (Math.abs((long) stored.scale()) > LARGEST_EXPONENT) {
      return stored.toString();
    }
    BigDecimal number =
        (stored.scale() > 0 ? stored.round(SHOWN_DIGITS) : stored).stripTrailingZeros();
    Matcher zeros = ZEROS.matcher(format == null ? "" : format);
    if (number.signum() < 0 || !zeros.matches()) {
      return number.toPlainString();
    }
    int decimals = zeros.group(2) == null ? 0 : zeros.group(2).length();
    String plain = number.setScale(Math.max(decimals, number.scale())).toPlainString();
    int whole = plain.contains(".") ? plain.indexOf('.') : plain.length();
    return "0".repeat(Math.max(0, zeros.group(1).length() - whole)) + plain;
  }
}
