package dev.hushmax.client.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Attribute;
import dev.hushmax.api.InputException;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Match;
import dev.hushmax.api.Period;
import dev.hushmax.api.Periods;
import dev.hushmax.client.file.Tally.Skip;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules that keep reading private, on random files with a fixed seed. */
class PrivateReadingTest extends Samples {
  private static final List<String> CODES =
      List.of("E11", "E11", "I10", "I10", "J45", "Z99", "e11", "E11;I10", "");
  private static final List<String> ODD_CELLS =
      List.of(
          "\"",
          "\"x",
          "x\"",
          " \"I10\"",
          "\"a\nb\"",
          "Total",
          "#REF!",
          "",
          "code;patient;count",
          "patient",
          "code",
          "13/01/2024",
          "01/13/2024",
          "soon",
          "E849.0",
          "F",
          "1,000",
          "ALL",
          "E11.9",
          "999",
          "2024");
  private static final int SHAPES = 32;
  private static final List<Period> HALVES =
      Stream.of(
              YEAR.from(),
              YEAR.from().plusMonths(3),
              YEAR.from().plusMonths(6),
              YEAR.from().minusYears(9))
          .map(from -> new Period(from, from.plusMonths(6).minusDays(1)))
          .toList();

  private final Random random = new Random(3);

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private CountingRules anyTerms() {
    return anyTerms(random.nextInt(SHAPES));
  }

  /** The shape says which columns are read, and how. All else is the analyst's to aim with. */
  private CountingRules anyTerms(int shape) {
    ItemList items =
        any(
            List.of(
                ITEMS,
                ITEMS,
                items("J45", "Total"),
                items("E84", "I10"),
                items("X", "Y"),
                items("E1", "ALL"),
                items("Z99", "e11")));
    boolean dated = (shape & 3) > 0;
    Attribute age =
        Attribute.banded("age", any(List.of(List.of(0, 18, 65), List.of(40, 41), List.of(0, 70))));
    Map<String, List<String>> cohort =
        Map.of("age", List.of(any(List.of("18..", "..17", "40..40", "100.."))));
    return study(
        items,
        terms ->
            terms
                .match(any(List.of(Match.values())))
                .period(dated ? any(HALVES) : null)
                .periods((shape & 3) == 3 ? Periods.QUARTER : null)
                .attributes(
                    (shape & 4) == 0
                        ? List.of()
                        : (shape & 8) == 0 ? List.of(SEX, age) : List.of(SEX))
                .cohort((shape & 8) == 0 ? Map.of() : cohort)
                .countPersons((shape & 16) > 0));
  }

  /** Most days fit either order, so that it is a single person who can rule one out. */
  private List<String> rowsOf(String person, char delimiter, boolean dayFirst, double oddness) {
    List<String> rows = new ArrayList<>();
    for (int row = random.nextInt(3); row >= 0; row--) {
      int day = random.nextInt(8) == 0 ? 20 : 1 + random.nextInt(12);
      int month = 1 + random.nextInt(12);
      String date = "%02d/%02d/2024".formatted(dayFirst ? day : month, dayFirst ? month : day);
      String[] cells = {
        person,
        any(CODES),
        date,
        any(List.of("female", "male")),
        any(List.of("17", "40", "70")),
        "x"
      };
      if (random.nextDouble() < oddness) {
        cells[1 + random.nextInt(5)] = any(ODD_CELLS);
      }
      rows.add(String.join(String.valueOf(delimiter), cells));
    }
    return rows;
  }

  private static String table(char delimiter, List<String> rows) {
    return "patient,code,date,sex,age,note\n".replace(',', delimiter)
        + String.join("\n", rows)
        + "\n";
  }

  private Optional<int[]> cells(String text, CountingRules rules) {
    try {
      return Optional.of(
          count(text, rules, with().alwaysSend(true).oneGroupPerPerson(true)).cells());
    } catch (InputException refused) {
      return Optional.empty();
    }
  }

  @Test
  void changingOnePersonIsRefusedOrMovesNoCellByMoreThanOne() {
    int compared = 0;
    for (int trial = 0; trial < 200; trial++) {
      char delimiter = any(List.of(',', '\t'));
      CountingRules rules = anyTerms();

      // Groups of persons with the same rows make a change in how they are read move a cell far.
      List<String> others = new ArrayList<>();
      for (int kind = 0; kind < 3; kind++) {
        for (String row : rowsOf("p" + kind + "n%d", delimiter, true, 0)) {
          IntStream.range(0, 3).forEach(copy -> others.add(row.formatted(copy)));
        }
      }
      others.add(
          String.join(String.valueOf(delimiter), "q1", "E11", "01/01/2024", "male", "40", "5\""));
      List<int[]> results = new ArrayList<>();
      List<String> texts = new ArrayList<>();
      for (int version = 0; version < 4; version++) {
        List<String> rows = new ArrayList<>(others);
        List<String> own = rowsOf("z9", delimiter, version % 2 == 0, 0.3);
        if (version < 2) {
          own.set(
              0,
              String.join(
                  String.valueOf(delimiter),
                  "z9",
                  "E11",
                  version == 0 ? "20/01/2024" : "01/20/2024",
                  "male",
                  "40",
                  any(List.of("x", "\"x"))));
        }
        own.forEach(row -> rows.add(random.nextInt(rows.size()), row));
        texts.add(table(delimiter, rows));
        cells(table(delimiter, rows), rules).ifPresent(results::add);
      }
      cells(table(delimiter, others), rules).ifPresent(results::add);
      for (int[] one : results) {
        for (int[] other : results) {
          compared += one == other ? 0 : 1;
          assertThat(
                  IntStream.range(0, one.length)
                      .map(cell -> one[cell] - other[cell])
                      .max()
                      .orElseThrow())
              .as("%s", texts)
              .isLessThanOrEqualTo(1);
        }
      }
    }
    assertThat(compared).isGreaterThan(400);
  }

  @Test
  void onlyTheFileAndTheColumnsThatAreReadDecideWhetherRecordsAreRefused() {
    assertNoAim(
        "patient,code,date,sex,age,note",
        () ->
            rowsOf("p" + random.nextInt(4), ',', true, 0.2).stream()
                .map(
                    row ->
                        random.nextInt(6) > 0
                            ? row.replaceFirst("(\\d\\d)/(\\d\\d)/2024", "2024-$2-$1")
                            : row)
                .toList());
  }

  @Test
  void onlyTheFileAndTheColumnsThatAreReadDecideWhetherCountsAreRefused() {
    assertNoAim(
        "code,period,sex,age,count",
        () -> {
          String code =
              any(List.of("E11", "E11.9", "E11.2", "I10", "Z99", "E11;I10", "Total", "ALL"));
          String group =
              any(List.of("female", "male", "other"))
                  + ","
                  + any(List.of("17", "40", "50-59", "70"));
          String slice = any(List.of("2024-Q1", "2024-Q4", "2015-Q1"));
          List<String> rows =
              new ArrayList<>(
                  List.of(code + ",all," + group + ",1", "(persons),all," + group + ",1"));
          // Codes that only some lists join.
          if (code.startsWith("E11") && random.nextBoolean()) {
            rows.add("E11.5,all," + group + ",1");
          }
          rows.addAll(
              any(
                  List.of(
                      List.of(),
                      List.of(),
                      List.of(
                          code
                              + ","
                              + slice
                              + ","
                              + group
                              + ","
                              + any(List.of("1", "1", "<5", ""))))));
          return rows;
        });
  }

  /**
   * Whatever one person's rows do to a refusal under some terms, they do under all terms that read
   * the same columns. So no list, period, band or cohort can pick out a patient.
   */
  private void assertNoAim(String header, Supplier<List<String>> person) {
    Map<Boolean, Integer> accepted = new HashMap<>();
    for (int trial = 0; trial < 80; trial++) {
      int shape = random.nextInt(SHAPES);
      StringBuilder text = new StringBuilder(header + "\n");
      for (int persons = 0; persons < 3; persons++) {
        person.get().forEach(row -> text.append(row).append('\n'));
        Set<Boolean> outcomes = new HashSet<>();
        IntStream.range(0, 6)
            .forEach(terms -> outcomes.add(cells(text.toString(), anyTerms(shape)).isPresent()));
        assertThat(outcomes).as("shape %d of %s", shape, text).hasSize(1);
        accepted.merge(outcomes.contains(true), 1, Integer::sum);
      }
    }
    assertThat(accepted)
        .hasSize(2)
        .allSatisfy((outcome, files) -> assertThat(files).isGreaterThan(30));
  }

  @Test
  void whetherMostRowsAreListedIsJudgedBeforeTheCohortAndThePeriod() {
    String text =
        "patient,code,date,age\na,%s,2024-03-01,99\nb,%s,2020-01-01,5\nc,%2$s,2020-01-01,5\n";
    CountingRules aimed = study(terms -> terms.period(YEAR).cohort(Map.of("age", List.of("99.."))));
    assertThat(count(text.formatted("B20", "E11"), aimed, with()).cells()).containsOnly(0);
    assertRefused(() -> count(text.formatted("E11", "B20"), aimed, with()), "(2 of 3)");
    assertThat(count(text.formatted("E11", "B20"), aimed, with().alwaysSend(true)).counts())
        .containsExactly(1, 0, 0);
  }

  @Test
  void aPersonsRowThatReadsLikeAHeaderChangesNoColumn() {
    String text = "patient,code,a,b\np1,E11,I10,x\nlabel,count,patient_id,icd\np2,E11,x,I10\n";
    assertThat(count(text, EXACT, with().alwaysSend(true)).counts()).containsExactly(2, 0, 0);
  }

  @Test
  void aRowThatTheTermsCannotCountIsLeftOutAndReported() {
    Tally counts = count("code,count\nE11.9,5\nE11.2,8\nI10;J45,2\nTotal,15\n", PREFIX, with());
    assertThat(counts.counts()).containsExactly(8, 0, 0);
    assertThat(counts.skipped())
        .isEqualTo(Map.of(Skip.UNREADABLE, 1L, Skip.NOT_DATA, 1L, Skip.SMALLER_DUPLICATE, 1L));
    assertThat(counts.warnings()).anyMatch(warning -> warning.contains("Row 4"));
  }

  @Test
  void alwaysSendLosesNoDateAndLiftsNoOtherRefusal() {
    String dates =
        "patient,code,date\na,E11,01/07/2024\nb,E11,20/01/2024\nc,E11,21/01/2024\nd,E11,07/01/2024\n";
    CountingRules rules = study(terms -> terms.period(HALVES.get(0)));
    assertThat(count(dates, rules, with().alwaysSend(true)).counts()[0]).isEqualTo(3);
    assertRefused(() -> count("patient,code\n", EXACT, with().alwaysSend(true)), "no rows");
    assertRefused(
        () -> count("patient,code,date\na,E11,\n", rules, with().alwaysSend(true)), "no date");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Z99,<5,2024", "Z99,n/a,2024", "E11,*,1999", "ALL,<5,2024", "Z99,1.5,1999"})
  void aBadCountRefusesInAnyRow(String row) {
    String text = "code,count,year\nI10,7,2024\n" + row + "\n";
    CountingRules rules = study(terms -> terms.period(YEAR));
    assertRefused(() -> count(text, rules, with()), "row 3");
  }
}
