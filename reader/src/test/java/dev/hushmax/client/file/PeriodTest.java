package dev.hushmax.client.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Match;
import dev.hushmax.api.Period;
import dev.hushmax.client.file.ReadOptions.DateOrder;
import dev.hushmax.client.file.Tally.Skip;
import java.time.LocalDate;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PeriodTest extends Samples {
  private static final CountingRules FEBRUARY = between("2024-02-01", "2024-02-29");

  private static CountingRules between(String from, String to) {
    return new CountingRules(
        ITEMS, Match.EXACT, new Period(LocalDate.parse(from), LocalDate.parse(to)), 100);
  }

  private Tally dated(CountingRules rules, ReadOptions.Builder options, String... dates) {
    String rows =
        IntStream.range(0, dates.length)
            .mapToObj(i -> i + ";E11;" + dates[i] + "\n")
            .collect(Collectors.joining());
    return count("patient;code;date\n" + rows, rules, options);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-03-25",
        "2024/3/25",
        "20240325",
        "20240325.0",
        "20240325235959",
        "25032024",
        "25/03/2024",
        "3/25/2024",
        "25.03.2024",
        "3/25/24",
        "25 Mar 2024",
        "25-MAR-24",
        "25MAR2024:10:00:00",
        "March 25th, 2024",
        "Mon, 25 Mar 2024 10:00:00 GMT",
        "25. März 2024",
        "25 de marzo de 2024",
        "2024年3月25日",
        "2024-03-25T23:30:00-05:00",
        "2024-03-25 00:10",
        "2024-03-25Z",
        "3/25/2024 1:05 PM",
        "03/25/2024 13:05",
        "25-MAR-24 10.30.00.000000 AM"
      })
  void everySpellingIsTheSameDay(String date) {
    assertThat(dated(between("2024-03-25", "2024-03-25"), with(), date).counts()[0]).isEqualTo(1);
    assertThat(dated(between("2024-03-26", "2024-12-31"), with(), date).skipped())
        .containsOnlyKeys(Skip.OUTSIDE_PERIOD);
  }

  @Test
  void dayAndMonthAreNeverGuessed() {
    assertRefused(
        () -> dated(FEBRUARY, with(), "01/02/2024"),
        "row 2",
        "2024-02-01 (DMY)",
        "2024-01-02 (MDY)",
        "--date-order");
    assertThat(dated(FEBRUARY, with().dateOrder(DateOrder.DMY), "01/02/2024").counts()[0])
        .isEqualTo(1);
    assertThat(dated(FEBRUARY, with().dateOrder(DateOrder.MDY), "01/02/2024").counts()[0]).isZero();
    assertRefused(
        () -> dated(FEBRUARY, with().dateOrder(DateOrder.MDY), "13/02/2024"),
        "no date in the order MDY");
    assertThat(
            dated(FEBRUARY, with().dateOrder(DateOrder.YMD), "24-Feb-05", "24/02/05").counts()[0])
        .isEqualTo(2);
  }

  @Test
  void theOrderIsSettledOnlyByTwoPersonsWhomNoOneContradicts() {
    Tally tally = dated(FEBRUARY, with(), "01/02/2024", "02/03/2024", "13/02/2024", "14/01/2024");
    assertThat(tally.counts()[0]).isEqualTo(2);
    assertRefused(
        () -> dated(FEBRUARY, with(), "01/02/2024", "13/02/2024"), "row 2", "--date-order");
    assertThat(tally.warnings()).singleElement().asString().contains("DMY");
    assertRefused(
        () -> dated(FEBRUARY, with(), "13/02/2024", "01/02/2024", "14/02/2024", "02/13/2024"),
        "row 3",
        "--date-order");
  }

  @Test
  void anOpenOrderIsRefusedWhereverThePeriodLies() {
    assertRefused(
        () -> dated(between("2024-01-01", "2024-12-31"), with().alwaysSend(true), "01/02/2024"),
        "--date-order");
    assertRefused(
        () -> dated(FEBRUARY, with(), "2024-02-01", "01/02/1999"), "row 3", "--date-order");
    assertThat(dated(FEBRUARY, with(), "02/02/2024").counts()[0]).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-02-30",
        "soon",
        "45323",
        "1706745600",
        "13/13/2024",
        "2024-02-01-05",
        "1 Foo 2024"
      })
  void whatIsNoDateIsRefused(String date) {
    assertRefused(() -> dated(FEBRUARY, with(), date), "row 2", date, "2024-01-31");
  }

  @Test
  void aMonthOrYearCountsOnlyIfItLiesWhollyWithin() {
    Tally tally = dated(FEBRUARY, with(), "2024-02", "Feb 2024", "2023-12", "2024", "");
    assertThat(tally.counts()[0]).isEqualTo(2);
    assertThat(tally.skipped()).isEqualTo(Map.of(Skip.OUTSIDE_PERIOD, 1L, Skip.NO_DATE, 2L));
    assertRefused(() -> dated(FEBRUARY, with(), "2024-02-01", "", "NULL"), "(2 of 3) have no date");
    assertRefused(() -> dated(FEBRUARY, with(), "2023"), "(1 of 1) have no date");
  }

  @Test
  void theDateColumnIsFoundOnlyWhereItIsPlain() {
    assertThat(
            count(
                    "START,STOP,birth_date,PATIENT,CODE\n2024-02-01,,1950-01-01,a,E11\n",
                    FEBRUARY,
                    with())
                .columns()
                .date())
        .isEqualTo("START");
    assertRefused(
        () -> count("patient,code,admit_date,discharge_date\na,E11,,\n", FEBRUARY, with()),
        "admit_date",
        "discharge_date",
        "--date-column");
    assertRefused(
        () -> count("patient,code\na,E11\n", FEBRUARY, with()), "period", "--date-column");
  }
}
