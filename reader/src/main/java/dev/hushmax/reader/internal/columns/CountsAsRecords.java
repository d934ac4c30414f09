package dev.hushmax.reader.internal.columns;

import dev.hushmax.api.check.Fields;
import dev.hushmax.reader.internal.cells.Dates;
import dev.hushmax.reader.report.Warnings;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.ColumnRole;
import dev.hushmax.tables.Row;
import dev.hushmax.tables.Table;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Notices counts under a person's header. pandas' {@code groupby("code").patient_id.nunique()}
 * keeps the name of the column that it counted, and read as records it gives every item 1.
 */
final class CountsAsRecords implements ColumnCheck {
  private static final Pattern COUNT =
      Pattern.compile("(0|[1-9]\\d{0,6}|[1-9]\\d{0,2}[,. ]\\d{3})(\\.0)?|<=? ?\\d+");
  private static final int MOST_KEYS = 4;
  private static final int MOST_STRATA = 200;
  private static final int ROWS_WATCHED = 300_000;
  private static final int SHORTEST_IDENTIFIER = 5;
  private static final int ENOUGH_ROWS = 3;
  private static final int MANY_ROWS = 20;
  private static final int SMALLEST_CROWDED = 100;
  private static final int CROWDING = 20;

  private final Table table;
  private final int code;
  private final int person;

  /** What a grouping would have been by beside the code: the columns before the count. */
  private final List<Integer> keys;

  private final Set<String> seen = new HashSet<>();
  private final Set<String> codes = new HashSet<>();
  private final Set<String> strata = new HashSet<>();
  private boolean byDay;
  private boolean ruledOut;
  private long last = -1;
  private int length;
  private boolean serial = true;
  private boolean evenLength = true;
  private long least = Long.MAX_VALUE;
  private long most;

  /** Each number's stratum, as long as none has two and an age is among the keys. */
  private @Nullable Map<Long, String> stratumOf;

  CountsAsRecords(Table table, Layout layout) {
    this.table = table;
    code = layout.codes().get(0);
    person = layout.person();
    List<Integer> before = table.columnsWhere(at -> at != code && at < person && isKey(at));
    keys = before.size() < MOST_KEYS ? before : List.of();
    stratumOf =
        keys.stream().anyMatch(at -> ColumnRole.answersTo(table.name(at), "age"))
            ? new HashMap<>()
            : null;
  }

  /** Not a row's number, an identifier or a day, which would set real records apart too. */
  private boolean isKey(int column) {
    String name = table.name(column);
    return !name.matches(
            "(?i)#\\d+|unnamed.*|index|row.*|.*(id|nbr|no|nr|num|number|key|encounter|visit)")
        && table.role(column) != ColumnRole.LABEL
        && (table.role(column) != ColumnRole.DATE || name.equalsIgnoreCase("year"));
  }

  @Override
  public void see(Row row) {
    if (ruledOut || seen.size() > ROWS_WATCHED) {
      return;
    }
    String cell = row.cell(person);
    if (Cells.isMissing(cell)) {
      return;
    }
    String stratum = keys.stream().map(row::cell).collect(Collectors.joining(Cells.SEPARATOR));
    strata.add(stratum);
    codes.add(row.cell(code));
    byDay |= keys.stream().map(row::cell).anyMatch(Dates::isWrittenOut);
    ruledOut =
        !COUNT.matcher(cell).matches()
            || !seen.add(stratum + Cells.SEPARATOR + row.cell(code))
            || (codes.size() < seen.size() && (byDay || strata.size() > MOST_STRATA));
    if (!ruledOut) {
      long number = Long.parseLong(Cells.withoutZeroFraction(cell).replaceAll("\\D", ""));
      serial &= last < 0 || number == last || number == last + 1;
      evenLength &= last < 0 || cell.length() == length;
      least = Math.min(least, number);
      most = Math.max(most, number);
      if (stratumOf != null
          && !stratumOf.computeIfAbsent(number, first -> stratum).equals(stratum)) {
        stratumOf = null;
      }
      last = number;
      length = cell.length();
    }
  }

  @Override
  public void finish(Warnings warnings) {
    boolean likeIdentifiers = evenLength && length >= SHORTEST_IDENTIFIER;
    // Counts spread over their range and share their strata. Identifiers crowd, and each has its
    // own age.
    boolean crowded =
        seen.size() >= ENOUGH_ROWS
            && least >= Math.max(SMALLEST_CROWDED, CROWDING * (most - least));
    boolean ownAges =
        stratumOf != null
            && codes.size() > 1
            && strata.size() >= ENOUGH_ROWS
            && strata.size() * 4L > stratumOf.size() * 3L;
    if (ruledOut || serial || crowded || ownAges || (likeIdentifiers && person < code)) {
      return;
    }
    String complaint =
        "each code has one row, and %s holds small whole numbers, as if they were counts. If they are, give --count-column %1$s; if they name persons, give --person-column %1$s."
            .formatted(Fields.quote(table.name(person)));
    if (!likeIdentifiers && (code < person || (seen.size() >= MANY_ROWS && table.width() == 2))) {
      throw table.unsettled(complaint, "--count-column", List.of(person));
    }
    if (code < person || (seen.size() >= ENOUGH_ROWS && table.width() == 2)) {
      warnings.add("The file was read as records, but " + complaint);
    }
  }
}
