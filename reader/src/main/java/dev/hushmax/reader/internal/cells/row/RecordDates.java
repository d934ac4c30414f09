package dev.hushmax.reader.internal.cells.row;

import dev.hushmax.api.Groups;
import dev.hushmax.api.InputException;
import dev.hushmax.api.Period;
import dev.hushmax.api.check.Fields;
import dev.hushmax.client.file.CountingRules;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.ReadOptions.DateOrder;
import dev.hushmax.client.file.Tally.Skip;
import dev.hushmax.client.file.UnsettledException;
import dev.hushmax.reader.internal.cells.Dates;
import dev.hushmax.reader.internal.cells.Dates.Reading;
import dev.hushmax.reader.report.Warnings;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Holds one table's dates against a study's period and slices.
 *
 * <p>An order of day and month is dropped only once two persons' dates rule it out, and one that no
 * date rules out must remain. With any one person changed, that one is still not dropped, so the
 * others' dates are read the same or the file is refused.
 */
public final class RecordDates {
  public static final int MAX_REMEMBERED = 200_000;
  private static final int ISO_LENGTH = 10;
  private static final int LONGEST = 80;
  private static final Pattern SPAN =
      Pattern.compile("(\\d{4}(?:-\\d\\d){0,2})/(\\d{4}(?:-\\d\\d){0,2})");
  private static final Pattern SERIAL = Pattern.compile("\\d{5}([.,]\\d+)?|\\d{9,13}");

  /** A month or year that the period's end cuts through. */
  private static final When PARTLY_OUTSIDE = new When(Skip.NO_DATE, -1, null);

  private final @Nullable Period period;
  private final Groups groups;
  private final List<Integer> columns;
  private final ReadOptions options;
  private final boolean needsDay;
  private final Map<String, Written> known = new HashMap<>();
  private final Set<DateOrder> open = EnumSet.allOf(DateOrder.class);
  private final Map<DateOrder, Long> firstAgainst = new EnumMap<>(DateOrder.class);
  private @Nullable UnsettledException firstGuess;
  private long partlyOutside;

  /**
   * A date as the file has it.
   *
   * @param meanings one for each reading
   * @param sure what all readings agree on, or null
   */
  public record Written(
      String text, List<Reading> readings, List<When> meanings, @Nullable When sure) {}

  public RecordDates(
      CountingRules rules, List<Integer> columns, ReadOptions options, boolean needsDay) {
    period = rules.period();
    groups = rules.groups();
    this.columns = columns;
    this.options = options;
    this.needsDay = needsDay;
  }

  public Written in(Row row) {
    String cell = row.cell(columns.get(0));
    for (int at = 1; at < columns.size() && Cells.isMissing(cell); at++) {
      cell = row.cell(columns.get(at));
    }
    String text = withoutIsoTime(cell);
    Written date = known.get(text);
    if (date == null) {
      date = read(text);
      if (known.size() < MAX_REMEMBERED) {
        known.put(text, date);
      }
    }
    return date;
  }

  /** Hears what a person's date says against each order, and says whether that dropped one. */
  public boolean witness(Written date, long person) {
    if (date.readings().isEmpty()
        || date.readings().get(0).order() == null
        || options.dateOrder() != null
        || options.alwaysSend()) {
      return false;
    }
    boolean dropped = false;
    for (DateOrder order : DateOrder.values()) {
      if (open.contains(order) && date.readings().stream().noneMatch(one -> one.order() == order)) {
        Long first = firstAgainst.putIfAbsent(order, person);
        dropped |= first != null && first != person && open.remove(order);
      }
    }
    return dropped;
  }

  /** Whether {@link #when} needs no further rows. */
  public boolean isSettled(Written date) {
    return date.sure() != null
        || date.readings().isEmpty()
        || options.alwaysSend()
        || openMeanings(date).size() == 1;
  }

  /**
   * What the date means, by all that is known so far.
   *
   * @param unranked is told if only its rank among the person's records is in doubt. If it is null,
   *     that is refused too.
   */
  public When when(Written date, Entry entry, @Nullable Consumer<InputException> unranked) {
    When when = date.sure();
    if (when == null && date.readings().isEmpty()) {
      InputException refusal = unreadable(date.text(), entry);
      if (period != null || unranked == null) {
        throw refusal;
      }
      unranked.accept(refusal);
      return When.ANY_TIME;
    }
    if (when == null) {
      List<When> meanings = openMeanings(date);
      if (meanings.size() == 1) {
        firstGuess = firstGuess == null ? ambiguous(date, entry) : firstGuess;
      } else if (unranked != null
          && meanings.stream()
                  .map(one -> new When(one.skip(), one.slice(), null))
                  .distinct()
                  .count()
              == 1) {
        unranked.accept(ambiguous(date, entry));
      } else {
        throw ambiguous(date, entry);
      }
      when = Collections.min(meanings, Comparator.comparingInt(When::rank));
    }
    partlyOutside += when.equals(PARTLY_OUTSIDE) ? 1 : 0;
    return when;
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
    if (partlyOutside > 0) {
      warnings.add(
          "Rows dated only by a month, a year or a span that lies partly outside the period (%d) were left out."
              .formatted(partlyOutside));
    }
  }

  private List<When> openMeanings(Written date) {
    List<When> meanings = new ArrayList<>(1);
    for (int at = 0; at < date.readings().size(); at++) {
      When meaning = date.meanings().get(at);
      if (open.contains(date.readings().get(at).order()) && !meanings.contains(meaning)) {
        meanings.add(meaning);
      }
    }
    return meanings;
  }

  private Written read(String text) {
    if (Cells.isMissing(text) || text.equals("0000-00-00")) {
      return new Written(text, List.of(), List.of(), period == null ? When.ANY_TIME : When.NO_DATE);
    }
    DateOrder given = options.dateOrder();
    List<Reading> readings =
        readings(text).stream()
            .filter(one -> given == null || one.order() == null || one.order() == given)
            .toList();
    List<When> meanings = readings.stream().map(this::meaning).toList();
    boolean agreed = meanings.stream().distinct().count() == 1;
    return new Written(text, readings, meanings, agreed ? meanings.get(0) : null);
  }

  private When meaning(Reading reading) {
    if (period != null) {
      if (reading.last().isBefore(period.from()) || reading.first().isAfter(period.to())) {
        return When.OUTSIDE;
      }
      if (reading.first().isBefore(period.from()) || reading.last().isAfter(period.to())) {
        return PARTLY_OUTSIDE;
      }
    }
    return new When(
        null, groups.sliceOf(reading.first(), reading.last()), needsDay ? reading.first() : null);
  }

  private List<Reading> readings(String text) {
    boolean yearFirst = options.dateOrder() == DateOrder.YMD;
    Matcher span = SPAN.matcher(text);
    if (!span.matches()) {
      return text.length() > LONGEST ? List.of() : Dates.readings(text, yearFirst);
    }
    List<Reading> from = Dates.readings(span.group(1), yearFirst);
    List<Reading> to = Dates.readings(span.group(2), yearFirst);
    return from.isEmpty() || to.isEmpty() || from.get(0).first().isAfter(to.get(0).last())
        ? List.of()
        : List.of(new Reading(null, from.get(0).first(), to.get(0).last()));
  }

  private InputException unreadable(String text, Entry entry) {
    if (!readings(text).isEmpty()) {
      return entry.refuse(
          "has %s, which is no date in the order %s. Check --date-order."
              .formatted(Fields.quote(text), options.dateOrder()));
    }
    String what =
        SERIAL.matcher(text).matches()
            ? "a count of days or seconds from an unknown start"
            : Cells.isFormula(text) ? "a formula with no saved value" : "not a date";
    return entry.refuse(
        "has %s, which is %s. Write dates like 2024-01-31, or check --date-column."
            .formatted(Fields.quote(text), what));
  }

  private static UnsettledException ambiguous(Written date, Entry entry) {
    return new UnsettledException(
        "row %d has the date %s, which could be %s. Say which with --date-order."
            .formatted(
                entry.row(),
                Fields.quote(date.text()),
                date.readings().stream()
                    .map(reading -> reading.first() + " (" + reading.order() + ")")
                    .collect(Collectors.joining(" or "))),
        "--date-order",
        null,
        date.readings().stream().map(reading -> String.valueOf(reading.order())).toList());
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
