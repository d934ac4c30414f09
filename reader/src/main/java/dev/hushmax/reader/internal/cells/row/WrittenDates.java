package dev.hushmax.reader.internal.cells.row;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import dev.hushmax.client.file.ReadOptions.DateOrder;
import dev.hushmax.client.file.UnsettledException;
import dev.hushmax.reader.internal.cells.Dates;
import dev.hushmax.reader.report.Warnings;
import dev.hushmax.tables.Cells;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads one table's dates, and settles their order of day and month. The terms have no say.
 *
 * <p>An order is dropped only once two persons' dates rule it out, and one that no date rules out
 * must remain. With any one person changed, that one is still not dropped, so the others' dates are
 * read the same or the file is refused.
 */
public final class WrittenDates {
  public static final int MAX_REMEMBERED = 200_000;

  private static final int ISO_LENGTH = 10;
  private static final int LONGEST = 80;
  private static final Pattern SPAN =
      Pattern.compile("(\\d{4}(?:-\\d\\d){0,2})/(\\d{4}(?:-\\d\\d){0,2})");
  private static final Pattern SERIAL = Pattern.compile("\\d{5}([.,]\\d+)?|\\d{9,13}");

  private final @Nullable DateOrder given;
  private final Map<String, Written> known = new HashMap<>();
  private final Set<DateOrder> open = EnumSet.allOf(DateOrder.class);
  private final Map<DateOrder, Long> firstAgainst = new EnumMap<>(DateOrder.class);
  private @Nullable UnsettledException firstGuess;

  /** A date as the file has it. */
  public static final class Written {
    private final String text;
    private final boolean missing;
    private final List<Dates.Reading> readings;
    private Dates.@Nullable Reading meaning;

    /** What {@link RecordDates} made of the meaning, so that it does so once. */
    @Nullable When when;

    private Written(String text, boolean missing, List<Dates.Reading> readings) {
      this.text = text;
      this.missing = missing;
      this.readings = readings;
      meaning = agreed(readings);
    }

    /** Null if the cell is empty, or until {@link #settle}. */
    public Dates.@Nullable Reading meaning() {
      return meaning;
    }

    /** Whether its year has two digits. */
    boolean lacksCentury() {
      return !text.matches(".*\\d{4}.*");
    }
  }

  public WrittenDates(@Nullable DateOrder given) {
    this.given = given;
  }

  public Written of(String cell) {
    String text = withoutIsoTime(cell);
    Written date = known.get(text);
    if (date == null) {
      boolean missing = Cells.isMissing(text) || text.equals("0000-00-00");
      date =
          new Written(
              text,
              missing,
              missing
                  ? List.of()
                  : readings(text).stream()
                      .filter(one -> given == null || one.order() == null || one.order() == given)
                      .toList());
      if (known.size() < MAX_REMEMBERED) {
        known.put(text, date);
      }
    }
    return date;
  }

  /** Hears what a person's date says against each order. */
  public void witness(Written date, long person) {
    if (date.readings.isEmpty() || date.readings.get(0).order() == null || given != null) {
      return;
    }
    for (DateOrder order : DateOrder.values()) {
      if (open.contains(order) && date.readings.stream().noneMatch(one -> one.order() == order)) {
        Long first = firstAgainst.putIfAbsent(order, person);
        if (first != null && first != person) {
          open.remove(order);
        }
      }
    }
  }

  /** Whether {@link #settle} needs no further rows. */
  public boolean isSettled(Written date) {
    return date.meaning != null || date.readings.isEmpty() || agreed(openReadings(date)) != null;
  }

  /** Gives the date its meaning by all that is known so far, or refuses its row. */
  public void settle(Written date, long row) {
    if (date.meaning != null || date.missing) {
      return;
    }
    if (date.readings.isEmpty()) {
      throw unreadable(date.text, row);
    }
    date.meaning = agreed(openReadings(date));
    if (date.meaning == null) {
      throw ambiguous(date, row);
    }
    firstGuess = firstGuess == null ? ambiguous(date, row) : firstGuess;
  }

  public void finish(Warnings warnings) {
    if (firstGuess != null) {
      List<String> fitting =
          open.stream().filter(order -> !firstAgainst.containsKey(order)).map(Enum::name).toList();
      if (fitting.isEmpty()) {
        throw firstGuess;
      }
      warnings.add(
          "Dates were read in the order %s, since no other fits the whole column. Confirm it with --date-order."
              .formatted(String.join(" or ", fitting)));
    }
  }

  private List<Dates.Reading> openReadings(Written date) {
    return date.readings.stream().filter(one -> open.contains(one.order())).toList();
  }

  /** Several readings are always of single days. */
  private static Dates.@Nullable Reading agreed(List<Dates.Reading> readings) {
    return readings.isEmpty()
            || readings.stream().anyMatch(one -> !one.first().equals(readings.get(0).first()))
        ? null
        : readings.get(0);
  }

  private List<Dates.Reading> readings(String text) {
    boolean yearFirst = given == DateOrder.YMD;
    Matcher span = SPAN.matcher(text);
    if (!span.matches()) {
      return text.length() > LONGEST ? List.of() : Dates.readings(text, yearFirst);
    }
    List<Dates.Reading> from = Dates.readings(span.group(1), yearFirst);
    List<Dates.Reading> to = Dates.readings(span.group(2), yearFirst);
    return from.isEmpty() || to.isEmpty() || from.get(0).first().isAfter(to.get(0).last())
        ? List.of()
        : List.of(new Dates.Reading(null, from.get(0).first(), to.get(0).last()));
  }

  private InputException unreadable(String text, long row) {
    if (!readings(text).isEmpty()) {
      return new InputException(
          "row %d has %s, which is no date in the order %s. Check --date-order."
              .formatted(row, Fields.quote(text), given));
    }
    String what =
        SERIAL.matcher(text).matches()
            ? "a count of days or seconds from an unknown start"
            : Cells.isFormula(text) ? "a formula with no saved value" : "not a date";
    return new InputException(
        "row %d has %s, which is %s. Write dates like 2024-01-31, or check --date-column."
            .formatted(row, Fields.quote(text), what));
  }

  private static UnsettledException ambiguous(Written date, long row) {
    return new UnsettledException(
        "row %d has the date %s, which could be %s. Say which with --date-order."
            .formatted(
                row,
                Fields.quote(date.text),
                date.readings.stream()
                    .map(reading -> reading.first() + " (" + reading.order() + ")")
                    .collect(Collectors.joining(" or "))),
        "--date-order",
        null,
        date.readings.stream().map(reading -> String.valueOf(reading.order())).toList());
  }

  /** Lets the timestamps of one day share a verdict, which is most of the speed on large files. */
  private static String withoutIsoTime(String cell) {
    boolean timed =
        cell.length() > ISO_LENGTH + 3
            && (cell.charAt(ISO_LENGTH) == 'T' || cell.charAt(ISO_LENGTH) == ' ')
            && cell.charAt(ISO_LENGTH + 3) == ':';
    return timed ? cell.substring(0, ISO_LENGTH) : cell;
  }
}
