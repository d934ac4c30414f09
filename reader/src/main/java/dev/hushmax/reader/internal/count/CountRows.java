package dev.hushmax.reader.internal.count;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import dev.hushmax.client.file.UnsettledException;
import dev.hushmax.reader.internal.cells.person.Fingerprints;
import dev.hushmax.reader.internal.cells.row.Entry;
import dev.hushmax.reader.internal.cells.row.PersonProperty;
import dev.hushmax.reader.internal.cells.row.PropertyCell;
import dev.hushmax.reader.internal.cells.row.Reading;
import dev.hushmax.tables.Cells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Holds the rows of a file of counts against each other. It goes by their cells as they are
 * written, listed or not, so that the terms cannot aim a refusal.
 */
final class CountRows {
  private static final Pattern ICD = Pattern.compile("[A-Za-z]\\d\\d\\.?\\d{0,4}");

  private final Reading shared;
  private final List<PersonProperty> properties;
  private final String personsCode;
  private final String cappedCode;
  private final Fingerprints seen = new Fingerprints();
  private final Fingerprints filled = new Fingerprints();

  /**
   * The rows that others have called for and that have not come yet, each with the complaint if it
   * never does.
   */
  private final Map<Long, Supplier<String>> awaited = new LinkedHashMap<>();

  /** For each property, the ranges met by their starts. */
  private final List<TreeMap<Long, Span>> spans = new ArrayList<>();

  private record Span(String key, long most) {}

  CountRows(Reading shared, String personsCode, String cappedCode) {
    this.cappedCode = cappedCode;
    this.shared = shared;
    this.personsCode = personsCode;
    properties = shared.grouping().properties();
    properties.forEach(property -> spans.add(new TreeMap<>()));
  }

  /** What sets the row's persons apart from those of other rows, by the hospital's word. */
  static String stratum(Entry entry) {
    return Arrays.stream(entry.properties())
        .map(cell -> cell == null ? "" : PersonProperty.key(cell.text()))
        .collect(Collectors.joining(Cells.SEPARATOR));
  }

  void check(Entry entry, Entry.Given given, String stretch) {
    if (Cells.isMissing(given.code())) {
      return;
    }
    boolean capped = shared.rules().groups().cap() > 0;
    if (capped && given.code().equalsIgnoreCase(cappedCode)) {
      note(key(cappedCode, "", ""), entry, given);
      return;
    }
    checkValues(entry);
    String stratum = stratum(entry);
    String slice = given.slice() == null ? stretch : given.slice().name();
    boolean ofPersons = given.code().equalsIgnoreCase(personsCode);
    String code =
        ofPersons ? personsCode : given.system() + Cells.SEPARATOR + spelling(given.code());
    note(key(code, stratum, slice), entry, given);
    awaitOthers(entry, given, code, stratum, slice);
    if (capped && given.count() > 0) {
      await(
          key(cappedCode, "", ""),
          entry.row(),
          given,
          cappedCode
              + ". The study has a cap, so give that row once, with the persons who lost an item to it, as study template writes it.");
    }
  }

  private void note(long key, Entry entry, Entry.Given given) {
    if (!seen.add(key) && !shared.options().keepLargest()) {
      throw new UnsettledException(
          "row %d gives a second count for %s. The two are not added, as a person may be in both. Give one count of distinct persons or the records themselves, choose rows with --where, or give --keep-largest."
              .formatted(entry.row(), Fields.quote(given.code())),
          "--keep-largest",
          null,
          List.of());
    }
    if (given.count() != Entry.Given.BLANK) {
      filled.add(key);
      awaited.remove(key);
    }
  }

  private void awaitOthers(
      Entry entry, Entry.Given given, String code, String stratum, String slice) {
    if (given.count() > 0 && given.slice() != null) {
      await(
          key(code, stratum, ""),
          entry.row(),
          given,
          "the period all. Give a row for all with the distinct persons of the whole period: it is never summed from the slices, as a person may be in several.");
    }
    if (given.count() > 0 && shared.rules().groups().countsPersons()) {
      await(
          key(personsCode, stratum, slice),
          entry.row(),
          given,
          personsCode
              + ". The study counts persons, so give that row for each group, as study template writes it.");
    }
  }

  void finish() {
    if (!awaited.isEmpty()) {
      throw new InputException(awaited.values().iterator().next().get());
    }
  }

  private void await(long key, long row, Entry.Given given, String what) {
    if (!filled.contains(key)) {
      awaited.putIfAbsent(
          key,
          () ->
              "row %d gives a count for %s, but none is given for %s"
                  .formatted(row, Fields.quote(given.code()), what));
    }
  }

  /** Rows with different values are added, so none may be a sum over others. */
  private void checkValues(Entry entry) {
    boolean subtotal =
        Arrays.stream(entry.properties())
            .anyMatch(cell -> cell != null && Cells.isAllValues(cell.text()));
    for (int at = 0; at < properties.size() && !subtotal; at++) {
      PersonProperty property = properties.get(at);
      PropertyCell cell = entry.properties()[at];
      if (cell == null) {
        continue;
      }
      if (property.isCoded() && !cell.on(null).fits()) {
        throw property.unsettled(
            "row %d has neither yes nor no as its %s.".formatted(entry.row(), property.name()),
            List.of(cell.text()));
      }
      if (cell.text().isEmpty() && property.isAttribute() && !property.isMapped("")) {
        throw new UnsettledException(
            "row %d leaves %s empty, as a subtotal or a merged cell does. Remove the row, or give --blanks above if it means the cell above. If it means that the value is not known, give --value %s:=other."
                .formatted(entry.row(), property.name(), property.name()),
            "--value",
            property.name(),
            List.of(""));
      }
      TreeMap<Long, Span> met = spans.get(at);
      property
          .range(cell.text())
          .ifPresent(
              range -> {
                Span own = new Span(PersonProperty.key(cell.text()), range.most());
                Map.Entry<Long, Span> before = met.floorEntry(range.most());
                if (before != null
                    && before.getValue().most() >= range.least()
                    && !before.getValue().key().equals(own.key())) {
                  throw new InputException(
                      "row %d has %s as its %s, which overlaps %s, so a person may be in both. Remove the rows of one."
                          .formatted(
                              entry.row(),
                              Fields.quote(cell.text()),
                              property.name(),
                              Fields.quote(before.getValue().key())));
                }
                met.put(range.least(), own);
              });
    }
  }

  /** Case and dots tell codes apart in some systems, but not in ICD-10. */
  private static String spelling(String code) {
    return ICD.matcher(code).matches() ? code.toUpperCase(Locale.ROOT).replace(".", "") : code;
  }

  private static long key(String code, String stratum, String slice) {
    return Fingerprints.of(String.join(Cells.SEPARATOR, code, stratum, slice));
  }
}
