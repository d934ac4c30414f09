package dev.hushmax.client.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.InputException;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Match;
import dev.hushmax.api.Period;
import dev.hushmax.api.Periods;
import dev.hushmax.client.file.Tally.Skip;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The two rules that keep reading private, on random files with a fixed seed. */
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
          "1,000");
  private static final Period FIRST_HALF = new Period(YEAR.from(), LocalDate.of(2024, 6, 30));

  private final Random random = new Random(3);

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private CountingRules anyTerms() {
    ItemList items =
        any(List.of(ITEMS, ITEMS, items("J45", "Total"), items("E84", "I10"), items("X", "Y")));
    boolean dated = random.nextInt(4) > 0;
    return study(
        items,
        terms ->
            terms
                .match(any(List.of(Match.values())))
                .period(dated ? FIRST_HALF : null)
                .periods(dated && random.nextBoolean() ? Periods.QUARTER : null)
                .attributes(any(List.of(List.of(), List.of(SEX), List.of(SEX, AGE))))
                .cohort(any(List.of(Map.of(), Map.of(), Map.of("age", List.of("18..")))))
                .countPersons(random.nextBoolean()));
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

  private Optional<int[]> cells(String text, CountingRules rules, boolean alwaysSend) {
    try {
      return Optional.of(
          count(text, rules, with().allowUnknown(true).alwaysSend(alwaysSend)).cells());
    } catch (InputException refused) {
      return Optional.empty();
    }
  }

  @Test
  void changingOnePersonIsRefusedOrMovesNoCellByMoreThanOne() {
    int compared = 0;
    for (int trial = 0; trial < 120; trial++) {
      char delimiter = any(List.of(',', '\t'));
      CountingRules rules = anyTerms();
      boolean alwaysSend = random.nextInt(4) == 0;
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
        cells(table(delimiter, rows), rules, alwaysSend).ifPresent(results::add);
      }
      cells(table(delimiter, others), rules, alwaysSend).ifPresent(results::add);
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
  void underAlwaysSendTheTermsNeverDecideWhetherAFileIsRefused() {
    int sent = 0;
    for (int trial = 0; trial < 50; trial++) {
      List<String> rows = new ArrayList<>();
      IntStream.range(0, 1 + random.nextInt(3))
          .forEach(person -> rows.addAll(rowsOf("p" + person, ',', true, 0.5)));
      String text = table(',', rows);
      Set<Boolean> outcomes = new HashSet<>();
      IntStream.range(0, 6)
          .forEach(terms -> outcomes.add(cells(text, anyTerms(), true).isPresent()));
      assertThat(outcomes).as(text).hasSize(1);
      sent += outcomes.contains(true) ? 1 : 0;
    }
    assertThat(sent).isGreaterThan(25);
  }

  @Test
  void aPersonsRowThatReadsLikeAHeaderChangesNoColumn() {
    String text = "patient,code,a,b\np1,E11,I10,x\nlabel,count,patient_id,icd\np2,E11,x,I10\n";
    assertThat(count(text, EXACT, with().alwaysSend(true)).counts()).containsExactly(2, 0, 0);
  }

  @Test
  void underAlwaysSendTheLargerCountIsKeptAndTheOrderOfDatesIsNotGuessed() {
    Tally counts =
        count(
            "code,count\nE11.9,5\nE11.2,8\nI10;J45,2\nZ1,1\nZ2,1\nZ3,1\nZ4,1\nTotal,19\n",
            PREFIX,
            with().alwaysSend(true));
    assertThat(counts.counts()).containsExactly(8, 0, 0);
    assertThat(counts.skipped())
        .containsEntry(Skip.UNREADABLE, 1L)
        .containsEntry(Skip.NOT_DATA, 1L);
    assertThat(counts.warnings()).anyMatch(warning -> warning.contains("row 4"));
    String dates =
        "patient,code,date\na,E11,01/07/2024\nb,E11,20/01/2024\nc,E11,21/01/2024\nd,E11,07/01/2024\n";
    CountingRules rules = study(terms -> terms.period(FIRST_HALF));
    assertThat(count(dates, rules, with()).counts()[0]).isEqualTo(3);
    assertThat(count(dates, rules, with().alwaysSend(true)).counts()[0]).isEqualTo(2);
    assertThat(count("patient,code\n", EXACT, with().alwaysSend(true)).counts()).containsOnly(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Z99,<5,2024", "Z99,n/a,2024", "E11,*,1999", "ALL,<5,2024", ",1.5,2024"})
  void underAlwaysSendABadCountRefusesInAnyRow(String row) {
    String text = "code,count,year\nI10,7,2024\n" + row + "\n";
    CountingRules rules = study(terms -> terms.period(YEAR));
    assertThat(count(text, rules, with()).counts()).containsExactly(0, 7, 0);
    assertRefused(() -> count(text, rules, with().alwaysSend(true)), "row 3");
  }
}
