package dev.hushmax.reader.report;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import dev.hushmax.client.file.Tally.Skip;
import dev.hushmax.client.file.UnsettledException;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How many rows were read and left out, and whether so many are that the file is in doubt. */
public final class Omissions {
  private static final int CODES_SHOWN = 5;

  private final long[] skipped = new long[Skip.values().length];
  private final Map<String, Omissions> byKind = new TreeMap<>();
  private long rows;

  /** {@code kind} is a FHIR resource's type, or empty. */
  public void add(@Nullable Skip reason, String kind) {
    if (!kind.isEmpty()) {
      byKind.computeIfAbsent(kind, first -> new Omissions()).add(reason, "");
    }
    rows++;
    if (reason != null) {
      skipped[reason.ordinal()]++;
    }
  }

  /** Whether some row got past the filters and the period. */
  public boolean anyInPeriod() {
    return wanted() > of(Skip.NO_DATE, Skip.OUTSIDE_PERIOD);
  }

  public Map<Skip, Long> byReason() {
    Map<Skip, Long> byReason = new EnumMap<>(Skip.class);
    Arrays.stream(Skip.values())
        .filter(reason -> of(reason) > 0)
        .forEach(reason -> byReason.put(reason, of(reason)));
    return Collections.unmodifiableMap(byReason);
  }

  /** A file with no data is far more often a failed export than a hospital with no cases. */
  public Optional<InputException> noData() {
    if (of(Skip.OTHER_RESOURCE) > 0 && of(Skip.OTHER_RESOURCE) == rows) {
      return Optional.of(
          new InputException(
              "it has no FHIR Condition, nor a resource of a drug or a procedure. Give the export's files of those."));
    }
    return rows > of(Skip.NOT_DATA)
        ? Optional.empty()
        : Optional.of(
            new InputException(
                "it has no rows of data. Export it again, or to say that there are no cases, give a count of 0."));
  }

  /**
   * Rows left out on purpose, by a filter, the period or the cohort, are not held against the file.
   */
  public Optional<InputException> mostRowsUnusable(
      String codeColumns, Set<String> unknown, List<String> hints) {
    // A list of diagnoses is not wrong for an export that holds more drugs than diagnoses.
    if (countedKinds()
        .anyMatch(
            kind -> kind.getValue().mostRowsUnusable(codeColumns, unknown, hints).isEmpty())) {
      return Optional.empty();
    }
    long wanted = wanted();
    if (of(Skip.NO_DATE) * 2 > wanted) {
      return overHalf(
          of(Skip.NO_DATE),
          wanted,
          "no date that the period can be held against. Check --date-column",
          List.of());
    }
    wanted -= of(Skip.NO_DATE, Skip.OUTSIDE_PERIOD, Skip.OUTSIDE_COHORT);
    long uncoded = of(Skip.NO_CODE, Skip.UNKNOWN_CODE);
    if (uncoded * 2 > wanted) {
      String examples =
          unknown.stream().limit(CODES_SHOWN).map(Fields::quote).collect(Collectors.joining(", "));
      String lack =
          "no code on the list in "
              + codeColumns
              + (unknown.isEmpty() ? "" : ", which holds " + examples);
      return overHalf(uncoded, wanted, lack + ". Check the list and --code-column", hints);
    }
    return of(Skip.NO_PERSON) * 2 > wanted - uncoded
        ? overHalf(
            of(Skip.NO_PERSON), wanted - uncoded, "no person. Check --person-column", List.of())
        : Optional.empty();
  }

  /** An ICD-9 procedure, for one, has the code of some diagnosis. */
  public List<String> kindWarnings() {
    List<String> kinds = countedKinds().map(Map.Entry::getKey).toList();
    return kinds.size() < 2
        ? List.of()
        : List.of(
            "Resources of several kinds were counted (%s). If the list is of one, choose it with --where resourceType=."
                .formatted(String.join(", ", kinds)));
  }

  private Stream<Map.Entry<String, Omissions>> countedKinds() {
    return byKind.entrySet().stream()
        .filter(kind -> kind.getValue().rows > kind.getValue().of(Skip.values()));
  }

  private long wanted() {
    return rows
        - of(Skip.NOT_DATA, Skip.OTHER_RESOURCE, Skip.REFUTED, Skip.SUPERSEDED, Skip.FILTERED);
  }

  private static Optional<InputException> overHalf(
      long bad, long all, String lack, List<String> hints) {
    return Optional.of(
        new UnsettledException(
            "over half of the rows (%d of %d) have %s, or give --allow-unknown to leave them out. %s"
                .formatted(bad, all, lack, String.join(" ", hints))
                .strip(),
            "--allow-unknown",
            null,
            List.of()));
  }

  private long of(Skip... reasons) {
    return Arrays.stream(reasons).mapToLong(reason -> skipped[reason.ordinal()]).sum();
  }
}
