package dev.hushmax.client.file.internal;

import dev.hushmax.api.Period;
import dev.hushmax.api.internal.Fields;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.ReadOptions.DateOrder;
import dev.hushmax.client.file.Tally;
import dev.hushmax.client.file.internal.cell.Cells;
import dev.hushmax.client.file.internal.cell.Dates;
import dev.hushmax.client.file.internal.cell.Dates.Reading;
import dev.hushmax.client.file.internal.table.Row;
import dev.hushmax.client.file.internal.table.Table;
import dev.hushmax.client.file.internal.table.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Holds dates against a study's period. Day and month are never guessed: where their order decides
 * whether a row counts, it is either given, or the only one that fits every date in the column.
 */
final class PeriodFilter {
  private static final int MAX_REMEMBERED = 200_000;
  private static final int ISO_LENGTH = 10;
  private static final int LONGEST = 80;

  /** Where a date lies. A month or year that the period's end cuts through is UNCLEAR. */
  private enum Place {
    INSIDE,
    OUTSIDE,
    UNCLEAR,
    MISSING
  }

  private final Period period;
  private final int column;
  private final Path file;
  private final ReadOptions options;
  private final Map<String, Place> places = new HashMap<>();
  private final Map<Place, Long> rows = new EnumMap<>(Place.class);
  private @Nullable Set<DateOrder> fitting;

  PeriodFilter(Period period, int column, Path file, ReadOptions options) {
    this.period = period;
    this.column = column;
    this.file = file;
    this.options = options;
  }

  /** Why the row's date rules it out, or null if it does not. */
  Tally.@Nullable Skip check(Row row) {
    String date = withoutIsoTime(row.cell(column));
    Place place = places.get(date);
    if (place == null) {
      place = place(row, date);
      if (places.size() < MAX_REMEMBERED) {
        places.put(date, place);
      }
    }
    rows.merge(place, 1L, Long::sum);
    return switch (place) {
      case INSIDE -> null;
      case OUTSIDE -> Tally.Skip.OUTSIDE_PERIOD;
      case UNCLEAR, MISSING -> Tally.Skip.NO_DATE;
    };
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (fitting != null) {
      warnings.add(
          "Dates were read in the order "
              + fitting.stream().map(Enum::name).collect(Collectors.joining(" or "))
              + ", since no other fits the whole column. Confirm it with --date-order.");
    }
    if (rows.containsKey(Place.UNCLEAR)) {
      warnings.add(
          "Rows dated only by a month or year that lies partly outside the period ("
              + rows.get(Place.UNCLEAR)
              + ") were left out.");
    }
    if (!rows.containsKey(Place.INSIDE)) {
      warnings.add("No row is dated from " + period.from() + " to " + period.to() + ".");
    }
    return warnings;
  }

  private Place place(Row row, String date) {
    if (Cells.isMissing(date) || date.equals("0000-00-00")) {
      return Place.MISSING;
    }
    List<Reading> readings = readings(date);
    if (readings.isEmpty()) {
      String what =
          date.matches("\\d{5}([.,]\\d+)?|\\d{9,13}")
              ? "a count of days or seconds from an unknown start"
              : "not a date";
      throw row.refuse(
          "has %s, which is %s. Write dates like 2024-01-31, or check --date-column."
              .formatted(Fields.quote(date), what));
    }
    DateOrder given = options.dateOrder();
    Set<Place> possible =
        places(readings, given == null ? EnumSet.allOf(DateOrder.class) : Set.of(given));
    if (possible.isEmpty()) {
      throw row.refuse(
          "has %s, which is no date in the order %s. Check --date-order."
              .formatted(Fields.quote(date), given));
    }
    if (possible.size() > 1) {
      possible = places(readings, fittingOrders());
    }
    if (possible.size() != 1) {
      throw row.refuse(
          "has the date %s, which could be %s. Say which with --date-order."
              .formatted(
                  Fields.quote(date),
                  readings.stream()
                      .map(reading -> reading.first() + " (" + reading.order() + ")")
                      .collect(Collectors.joining(" or "))));
    }
    return possible.iterator().next();
  }

  private Set<Place> places(List<Reading> readings, Set<DateOrder> orders) {
    Set<Place> possible = EnumSet.noneOf(Place.class);
    for (Reading reading : readings) {
      if (reading.order() != null && !orders.contains(reading.order())) {
        continue;
      }
      if (reading.last().isBefore(period.from()) || reading.first().isAfter(period.to())) {
        possible.add(Place.OUTSIDE);
      } else {
        boolean within =
            !reading.first().isBefore(period.from()) && !reading.last().isAfter(period.to());
        possible.add(within ? Place.INSIDE : Place.UNCLEAR);
      }
    }
    return possible;
  }

  /** Takes a second pass, since the date that settles it may be the last. A pipe has no second. */
  private Set<DateOrder> fittingOrders() {
    if (fitting == null) {
      fitting = Files.isRegularFile(file) ? Tables.read(file, options, this::scan) : Set.of();
    }
    return fitting;
  }

  private Set<DateOrder> scan(Table table) throws IOException {
    Set<DateOrder> orders = EnumSet.allOf(DateOrder.class);
    Set<String> seen = new HashSet<>();
    for (Row row = table.next(); row != null; row = table.next()) {
      String date = withoutIsoTime(row.cell(column));
      if (seen.size() < MAX_REMEMBERED ? seen.add(date) : !seen.contains(date)) {
        List<DateOrder> fit =
            readings(date).stream().map(Reading::order).filter(Objects::nonNull).toList();
        if (!fit.isEmpty()) {
          orders.retainAll(fit);
        }
      }
    }
    return orders;
  }

  private List<Reading> readings(String date) {
    return date.length() > LONGEST
        ? List.of()
        : Dates.readings(date, options.dateOrder() == DateOrder.YMD);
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
