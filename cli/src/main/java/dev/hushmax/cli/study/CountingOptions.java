package dev.hushmax.cli.study;

import dev.hushmax.api.Attribute;
import dev.hushmax.api.InputException;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Match;
import dev.hushmax.api.Period;
import dev.hushmax.api.Periods;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.typed.SoughtPattern;
import dev.hushmax.api.typed.WrittenPatterns;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The terms that decide what is counted in a file. A mixin. */
public final class CountingOptions {
  @Option(
      names = "--match",
      paramLabel = "EXACT|PREFIX",
      description = "With PREFIX, a code counts for the longest item that it starts with.")
  private @Nullable Match match;

  @Option(
      names = "--period",
      paramLabel = "FROM..TO",
      description = "Only records dated within these days count, as in 2025-01-01..2025-12-31.")
  private @Nullable String period;

  @Option(
      names = "--max-count",
      paramLabel = "N",
      description =
          "The largest count in one submission. Default: 1000000, or less with over 10 groups. Required with over 100.")
  private @Nullable Integer maxCount;

  /** One list for three flags, since the order of the attributes is part of the terms. */
  private final List<Supplier<Attribute>> attributes = new ArrayList<>();

  @Option(
      names = "--attribute",
      paramLabel = NamedValues.LABEL,
      description =
          "Keep counts apart by a property of a person, as in sex=female,male. Repeat for more.")
  void attribute(List<String> soFar) {
    addLast(soFar, CountingOptions::listed);
  }

  @Option(
      names = "--bands",
      paramLabel = "NAME=0,18,65",
      description = "The same for a number, cut where each band starts, as in age=0,18,65.")
  void bands(List<String> soFar) {
    addLast(soFar, CountingOptions::banded);
  }

  @Option(
      names = "--has",
      paramLabel = "NAME=CODES",
      description = "The same, yes or no, for having any of these codes, as in heart_failure=428*.")
  void has(List<String> soFar) {
    addLast(soFar, CountingOptions::having);
  }

  @Option(
      names = "--periods",
      paramLabel = "WEEK|MONTH|QUARTER|YEAR",
      description = "Also count each such slice of --period, for trends.")
  private @Nullable Periods periods;

  @Option(
      names = "--cohort",
      paramLabel = NamedValues.LABEL,
      description = "Only such persons count, as in sex=female or age=18.. Repeat for more names.")
  private List<String> cohort = new ArrayList<>();

  @Option(
      names = "--cohort-has",
      paramLabel = "CODES",
      description =
          "Only persons with any of these codes count, as in 250*,E11* or rxnorm:860975. Repeat for more that each must have.")
  private List<String> cohortHas = new ArrayList<>();

  @Option(
      names = "--cohort-lacks",
      paramLabel = "CODES",
      description = "Only persons with none of these codes count.")
  private List<String> cohortLacks = new ArrayList<>();

  @Option(
      names = "--max-items-per-person",
      paramLabel = "L",
      description =
          "A person counts for at most so many items, picked at random. It makes whole tables cheap.")
  private @Nullable Integer maxItemsPerPerson;

  @Option(
      names = "--count-persons",
      description = "Also count all the persons in each group. Default: only with a cap.")
  private boolean countPersons;

  @Option(names = "--no-count-persons", description = "Do not count them, even with a cap.")
  private boolean noCountPersons;

  /** Sets the terms that are given, and leaves the others as they are. */
  public StudyRequest.Builder applyTo(StudyRequest.Builder request) {
    if (countPersons && noCountPersons) {
      throw new InputException("Give --count-persons or --no-count-persons, and not both.");
    }
    Optional.ofNullable(match).ifPresent(request::match);
    Optional.ofNullable(period).map(CountingOptions::parse).ifPresent(request::period);
    Optional.ofNullable(maxCount).ifPresent(request::maxCount);
    Optional.ofNullable(periods).ifPresent(request::periods);
    Optional.ofNullable(maxItemsPerPerson).ifPresent(request::maxItemsPerPerson);
    if (countPersons || noCountPersons) {
      request.countPersons(countPersons);
    }
    if (!attributes.isEmpty()) {
      request.attributes(attributes.stream().map(Supplier::get).toList());
    }
    if (!cohort.isEmpty()) {
      request.cohort(NamedValues.all("--cohort", cohort, "sex=female or age=18.."));
    }
    if (!cohortHas.isEmpty()) {
      request.cohortHas(cohortHas.stream().map(set -> patterns("--cohort-has", set)).toList());
    }
    if (!cohortLacks.isEmpty()) {
      request.cohortLacks(
          SoughtPattern.joined(
              cohortLacks.stream()
                  .map(
                      set ->
                          SoughtPattern.spelt("cohortLacks", patterns("--cohort-lacks", set), true))
                  .toList()));
    }
    return request;
  }

  /** Terms that serve only to count a file. */
  public StudyRequest forCounting(ItemList items) {
    return applyTo(blank(items)).build();
  }

  public boolean given() {
    ItemList any = ItemList.numbered(2);
    return !forCounting(any).equals(blank(any).build());
  }

  private static StudyRequest.Builder blank(ItemList items) {
    return StudyRequest.builder("-", items, BigDecimal.ONE);
  }

  /** Picocli calls a flag's method at each use, with all its values until then. */
  private void addLast(@Nullable List<String> soFar, Function<String, Attribute> parser) {
    if (soFar != null && !soFar.isEmpty()) {
      String last = soFar.get(soFar.size() - 1);
      attributes.add(() -> parser.apply(last));
    }
  }

  private static Attribute listed(String text) {
    NamedValues given = NamedValues.parse("--attribute", text, "sex=female,male");
    return Attribute.of(given.name(), given.values());
  }

  private static Attribute having(String text) {
    NamedValues given = NamedValues.parse("--has", text, "heart_failure=428*");
    return Attribute.having(given.name(), patterns("--has", String.join(",", given.values())));
  }

  private static List<String> patterns(String flag, String text) {
    List<String> patterns = WrittenPatterns.inCell(text.replaceAll(": +", ":"));
    if (patterns.isEmpty() || text.contains("=")) {
      throw new InputException(
          "%s needs codes, as in 428*,I50* or rxnorm:860975, but has %s."
              .formatted(flag, Fields.quote(text)));
    }
    return patterns;
  }

  private static Attribute banded(String text) {
    NamedValues given = NamedValues.parse("--bands", text, "age=0,18,65");
    try {
      return Attribute.banded(given.name(), given.values().stream().map(Integer::valueOf).toList());
    } catch (NumberFormatException e) {
      throw new InputException(
          "--bands needs the whole numbers at which bands start, as in age=0,18,65, but is "
              + Fields.quote(text)
              + ".",
          e);
    }
  }

  private static Period parse(String period) {
    String[] ends = period.split("\\.\\.|[/,:]", -1);
    try {
      return new Period(LocalDate.parse(ends[0]), LocalDate.parse(ends.length == 2 ? ends[1] : ""));
    } catch (java.time.DateTimeException e) {
      throw new InputException(
          "--period must be two days such as 2025-01-01..2025-12-31, but is "
              + Fields.quote(period)
              + ".",
          e);
    }
  }
}
