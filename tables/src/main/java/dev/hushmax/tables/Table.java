package dev.hushmax.tables;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.json.Decoding;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.UnsettledException;
import java.io.Closeable;
import java.io.IOException;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A header and the rows under it, read once. */
public final class Table implements Closeable {
  /** In place of a column that a table lacks, or that is not used. */
  public static final int NONE = -1;

  private static final Pattern POSITION = Pattern.compile("#[0-9]{1,5}");
  private static final int NAMES_SHOWN = 30;

  private final Rows rows;
  private final List<Row> start;
  private final HeaderRow header;
  private final @Nullable RowShape shape;
  private final BitSet used = new BitSet();
  private int nextInStart;
  private @Nullable List<ColumnRole> roles;

  private Table(Rows rows, List<Row> start, HeaderRow header) {
    this.rows = rows;
    this.start = start;
    this.header = header;
    shape = rows instanceof DelimitedRows text ? new RowShape(width(), text.delimiter()) : null;
    nextInStart = header.index() + 1;
  }

  /** Closes the rows if it refuses them. */
  public static Table of(Rows rows, ReadOptions options) throws IOException {
    try {
      List<Row> start = rows.take(FileLimits.SAMPLE_ROWS);
      KnownColumns stated = rows.stated();
      if (stated != null) {
        return new Table(rows, start, new HeaderRow(-1, stated.names(), 0, false));
      }
      if (start.isEmpty()) {
        throw new InputException("it is empty. Export it again.");
      }
      HeaderRow header = HeaderRow.find(start, options);
      Integer given = options.headerRow();
      if (given != null && given > 0 && header.index() < 0) {
        throw new InputException(
            "row " + given + " is empty or not among the first 100 rows. Check --header-row.");
      }
      return new Table(rows, start, header);
    } catch (IOException | RuntimeException e) {
      rows.close();
      throw e;
    }
  }

  /** The same rows with the header taken as data. Only before the first {@link #next}. */
  public Table withoutHeader() {
    return new Table(rows, start, HeaderRow.none(start));
  }

  /** The columns as the format states them, or null for text and workbooks. */
  public @Nullable KnownColumns stated() {
    return rows.stated();
  }

  /** Whether a row's width says anything: a workbook simply omits empty cells at the end. */
  public boolean isText() {
    return shape != null;
  }

  public boolean hasHeader() {
    return header.index() >= 0 || stated() != null;
  }

  public int width() {
    return header.names().size();
  }

  /** A column's header, or its position if it has none. */
  public String name(int column) {
    String name = column < width() ? header.names().get(column) : "";
    return name.isEmpty() ? "#" + (column + 1) : name;
  }

  /** The rows above the header. */
  public List<Row> above() {
    return start.subList(0, Math.max(header.index(), 0));
  }

  /** The first rows under the header, which {@link #next} will still deliver. */
  public List<Row> sample() {
    return start.subList(header.index() + 1, start.size());
  }

  /** What a column's header says that it holds. */
  public ColumnRole role(int column) {
    if (roles == null) {
      roles = IntStream.range(0, width()).mapToObj(at -> ColumnRole.of(name(at))).toList();
    }
    return roles.get(column);
  }

  /** The columns with just this header, or else with it in any case and punctuation. */
  public List<Integer> named(String name) {
    List<Integer> exact = columnsWhere(column -> name(column).equals(name));
    return exact.isEmpty()
        ? columnsWhere(column -> ColumnRole.answersTo(name(column), name))
        : exact;
  }

  /** All headers, those of the likeliest columns first. One that occurs twice is its position. */
  public List<String> choices(List<Integer> likeliest) {
    Map<String, Long> uses =
        header.names().stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    return Stream.concat(likeliest.stream(), IntStream.range(0, width()).boxed())
        .distinct()
        .map(column -> uses.getOrDefault(name(column), 0L) > 1 ? "#" + (column + 1) : name(column))
        .toList();
  }

  /** A refusal that choosing one of the columns with {@code flag} would lift. */
  public UnsettledException unsettled(String message, String flag, List<Integer> likeliest) {
    return new UnsettledException(message, flag.split(",")[0], null, choices(likeliest));
  }

  /** The columns whose header has one of these roles. */
  public List<Integer> columns(ColumnRole... wanted) {
    return columnsWhere(column -> List.of(wanted).contains(role(column)));
  }

  /** The columns that pass a test. */
  public List<Integer> columnsWhere(IntPredicate test) {
    return IntStream.range(0, width()).filter(test).boxed().toList();
  }

  /** The columns that a user asked for with {@code flag}: one, or several for a final *. */
  public List<Integer> find(String flag, String requested) {
    List<Integer> found = matching(requested);
    if (found.isEmpty()) {
      throw lacks(flag, requested);
    }
    return requested.strip().endsWith("*")
        ? found
        : List.of(only(found, Fields.quote(requested), flag));
  }

  /** Whether {@link #find} would find any. */
  public boolean has(String requested) {
    return !matching(requested).isEmpty();
  }

  /** Of names such as "mrn,patient_id", the first that it has; or else the whole text. */
  public String firstOf(String requested) {
    return has(requested)
        ? requested
        : Stream.of(requested.split(",", -1)).filter(this::has).findFirst().orElse(requested);
  }

  /** The refusal of a column that it does not have. */
  public UnsettledException lacks(String flag, String requested) {
    return unsettled(
        "it has no column %s, which %s names. Its columns are %s."
            .formatted(Fields.quote(requested), flag, allNames()),
        flag,
        List.of());
  }

  private List<Integer> matching(String requested) {
    KnownColumns stated = stated();
    String wanted = stated == null ? requested.strip() : stated.alias().apply(requested.strip());
    List<Integer> exact = columnsWhere(column -> name(column).equals(wanted));
    if (!exact.isEmpty()) {
      return exact;
    }
    return POSITION.matcher(wanted).matches()
        ? columnsWhere(column -> column + 1 == Integer.parseInt(wanted.substring(1)))
        : columnsWhere(column -> ColumnRole.answersTo(name(column), wanted));
  }

  /** The one column that a user asked for with {@code flag}. */
  public int findOne(String flag, String requested) {
    return only(find(flag, requested), Fields.quote(requested), flag);
  }

  /** The single candidate. Refuses several, and names the flag that chooses. */
  public int only(List<Integer> candidates, String what, String flag) {
    if (candidates.size() > 1) {
      throw unsettled(
          "several columns could be %s: %s. Choose with %s."
              .formatted(what, names(candidates), flag),
          flag,
          candidates);
    }
    return candidates.get(0);
  }

  /** Headers for a message, with the position of any that occurs twice. */
  public String names(List<Integer> columns) {
    return columns.stream()
            .limit(NAMES_SHOWN)
            .map(
                column ->
                    Fields.quote(name(column))
                        + (Collections.frequency(header.names(), name(column)) > 1
                            ? " (#" + (column + 1) + ")"
                            : ""))
            .collect(Collectors.joining(", "))
        + (columns.size() > NAMES_SHOWN ? " and " + (columns.size() - NAMES_SHOWN) + " more" : "")
        + hintIfUndecoded(columns.stream().map(this::name).toList());
  }

  /** What follows these cells in a message. */
  String hintIfUndecoded(List<String> cells) {
    return rows.encoding() != null && cells.stream().anyMatch(Decoding::failedIn)
        ? " (some of which are not " + rows.encoding() + ": give --encoding)"
        : "";
  }

  /** All headers for a message. */
  public String allNames() {
    return names(columnsWhere(column -> true));
  }

  /** The next row that is not empty, or null at the end. */
  public @Nullable Row next() throws IOException {
    return nextInStart < start.size() ? start.get(nextInStart++) : rows.next();
  }

  /**
   * Says that these columns are read, so that {@link #checkShape} refuses a byte in them that could
   * not be decoded. In any other column, such a byte does no harm. {@link #NONE} is passed over.
   */
  public void uses(List<Integer> columns) {
    String encoding = rows.encoding();
    for (int column : columns) {
      if (column != NONE && encoding != null) {
        used.set(column);
        if (Decoding.failedIn(name(column))) {
          throw DecodedText.refusal("the header " + Fields.quote(name(column)), encoding);
        }
      }
    }
  }

  /**
   * Refuses a row of data whose cells may have slipped into other columns, or could not be decoded.
   * Every row of data must come here, whether or not it will count.
   */
  public void checkShape(Row row) {
    if (shape != null) {
      shape.check(row);
    }
    for (int column = used.nextSetBit(0); column >= 0; column = used.nextSetBit(column + 1)) {
      if (Decoding.failedIn(row.cell(column))) {
        throw DecodedText.refusal(
            "row %d, in the column %s,".formatted(row.number(), Fields.quote(name(column))),
            String.valueOf(rows.encoding()));
      }
    }
  }

  /** What is done with another table of the same file. */
  public interface Taker {
    /** Says whether it has read the table, which it must not close. */
    boolean takes(Table other) throws IOException;
  }

  /** Shows the other tables of the same file, such as a workbook's sheets. */
  public void offerOthers(Taker taker) throws IOException {
    rows.offerOthers(taker);
  }

  public String format() {
    return rows.format()
        + (above().isEmpty() ? "" : ", header in row " + start.get(header.index()).number());
  }

  public List<String> warnings() {
    return rows.warnings();
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
