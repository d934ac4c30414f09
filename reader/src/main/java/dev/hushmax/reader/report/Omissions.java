package dev.hushmax.reader.report;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.Tally.Skip;
import dev.hushmax.client.file.UnsettledException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How many rows were read and left out, and whether so many are that the file is in doubt. */
public final class Omissions {
  private static final int CODES_SHOWN = 5;

  /** A smaller kind of resource vouches for no list, unless it is a tenth of the file. */
  private static final int ROWS_OF_A_KIND = 100;

  private final long[] skipped = new long[Skip.values().length];
  private final Records all = new Records();

  /** Those whose code is not of another system that the terms look for. */
  private final Records forList = new Records();

  private final Map<String, Records> byKind = new TreeMap<>();
  private long rows;
  private long undated;
  private long withoutPerson;

  /** The rows that pass --where, whatever the cohort and the period make of them. */
  private static final class Records {
    long rows;
    long unlisted;

    void add(boolean listed) {
      rows++;
      unlisted += listed ? 0 : 1;
    }

    boolean areMostlyListed() {
      return unlisted * 2 <= rows;
    }
  }

  /** Notes what became of a row. */
  public void add(@Nullable Skip reason) {
    rows++;
    if (reason != null) {
      skipped[reason.ordinal()]++;
    }
  }

  /**
   * Notes what a row that passes --where has, before any cohort or period is held against it.
   *
   * @param kind a FHIR resource's type, or empty
   * @param aside whether its code is of a system that only a cohort or an attribute is of
   */
  public void addRecord(
      String kind, boolean listed, boolean aside, boolean dated, boolean hasPerson) {
    all.add(listed);
    if (!aside) {
      forList.add(listed);
    }
    if (!kind.isEmpty()) {
      byKind.computeIfAbsent(kind, first -> new Records()).add(listed);
    }
    undated += dated ? 0 : 1;
    withoutPerson += hasPerson ? 0 : 1;
  }

  /** Whether some row got past the filters and the period. */
  public boolean anyInPeriod() {
    return all.rows > of(Skip.NO_DATE) + of(Skip.OUTSIDE_PERIOD);
  }

  public Map<Skip, Long> byReason() {
    Map<Skip, Long> byReason = new EnumMap<>(Skip.class);
    Arrays.stream(Skip.values())
        .filter(reason -> of(reason) > 0)
        .forEach(reason -> byReason.put(reason, of(reason)));
    return Collections.unmodifiableMap(byReason);
  }

  /** A file with no data is far more often a failed export than a hospital with no cases. */
  public void checkAnyData() {
    if (of(Skip.OTHER_RESOURCE) > 0 && of(Skip.OTHER_RESOURCE) == rows) {
      throw new InputException(
          "it has no FHIR Condition, nor a resource of a drug or a procedure. Give the export's files of those.");
    }
    if (rows == of(Skip.NOT_DATA)) {
      throw new InputException(
          "it has no rows of data. Export it again, or to say that there are no cases, give a count of 0.");
    }
  }

  /**
   * Refuses a file in which most rows lack a date, a person or a listed code. The last is the one
   * refusal in which rows and terms both have a say. One patient seldom tips the majority of a
   * hospital's rows, but always that of their own, which is what --always-send is for.
   */
  public void checkMostRowsUsable(
      ReadOptions options, String codeColumns, Set<String> unknown, List<String> hints) {
    if (options.allowUnknown()) {
      return;
    }
    if (undated * 2 > all.rows) {
      throw overHalf(
          undated, "no date that the period can be held against. Check --date-column", List.of());
    }
    if (withoutPerson * 2 > all.rows) {
      throw overHalf(withoutPerson, "no person. Check --person-column", List.of());
    }
    // A list of diagnoses is not wrong for an export that holds more drugs than diagnoses.
    boolean fitsOneKind =
        Stream.concat(byKind.values().stream(), Stream.of(forList))
            .anyMatch(
                kind ->
                    kind.rows > 0
                        && kind.areMostlyListed()
                        && kind.rows >= Math.min(ROWS_OF_A_KIND, all.rows / 10));
    if (!all.areMostlyListed() && !fitsOneKind && !options.alwaysSend()) {
      String examples =
          unknown.stream().limit(CODES_SHOWN).map(Fields::quote).collect(Collectors.joining(", "));
      String lack =
          "no code on the list in "
              + codeColumns
              + (unknown.isEmpty() ? "" : ", which holds " + examples);
      throw overHalf(all.unlisted, lack + ". Check the list and --code-column", hints);
    }
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (of(Skip.NO_DATE) > 0) {
      warnings.add(
          "Rows with no date, or only a month, a year or a span that lies partly outside the period (%d), were left out."
              .formatted(of(Skip.NO_DATE)));
    }
    if (of(Skip.NO_PERSON) > 0) {
      warnings.add(
          "Rows with a listed code but no person (%d) were left out."
              .formatted(of(Skip.NO_PERSON)));
    }
    // An ICD-9 procedure, for one, has the code of some diagnosis.
    List<String> kinds =
        byKind.entrySet().stream()
            .filter(kind -> kind.getValue().rows > kind.getValue().unlisted)
            .map(Map.Entry::getKey)
            .toList();
    if (kinds.size() > 1) {
      warnings.add(
          "Resources of several kinds were counted (%s). If the list is of one, choose it, as in --where resourceType=%s."
              .formatted(String.join(", ", kinds), kinds.get(0)));
    }
    return warnings;
  }

  private UnsettledException overHalf(long bad, String lack, List<String> hints) {
    return new UnsettledException(
        "over half of the rows (%d of %d) have %s, or give --allow-unknown to leave them out. %s"
            .formatted(bad, all.rows, lack, String.join(" ", hints))
            .strip(),
        "--allow-unknown",
        null,
        List.of());
  }

  private long of(Skip reason) {
    return skipped[reason.ordinal()];
  }
}
