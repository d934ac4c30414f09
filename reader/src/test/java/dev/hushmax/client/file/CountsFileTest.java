package dev.hushmax.client.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.ItemList;
import dev.hushmax.api.Match;
import dev.hushmax.client.file.ReadOptions.DecimalMark;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CountsFileTest extends Samples {
  private Tally withCount(String cell, ReadOptions.Builder options) {
    return count("code;count\nI10;7\nE11;" + cell + "\n", EXACT, options);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      quoteCharacter = '"',
      value = {
        "1,234=1234",
        "1 234=1234",
        "1\u202f234=1234",
        "1'234=1234",
        "12.0=12",
        "12,00=12",
        "1,000=1000",
        "1.234.567=1234567",
        "1,234.0=1234",
        "1.234,0=1234",
        "1 234,0=1234",
        "1,23,456=123456",
        "1234.000=1234",
        "1.234e3=1234",
        "0.000=0",
        "1.2e+01=12",
        "012=12",
        "+12=12",
        "１２=12",
        "١٢=12"
      })
  void aCountIsReadInEverySpelling(String cell, int count) {
    assertThat(withCount(cell, with()).counts()).containsExactly(count, 7, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ':',
      value = {
        "-3:negative",
        "\u22123:negative",
        "(3):negative",
        "3-:negative",
        "2.5:fractional",
        "2,5:fractional",
        "0,125:fractional",
        "1e-999:fractional",
        "<5:suppressed",
        "<=10:suppressed",
        "\u2264 5:suppressed",
        "*:suppressed",
        "1-4:suppressed",
        "Suppressed:suppressed",
        "n/a:not a number",
        "NaN:not a number",
        "#REF!:not a number",
        "12%:not a number",
        "1 23:not a number",
        "ca. 12:not a number",
        "1.000:--decimal-mark",
        "1.234:--decimal-mark"
      })
  void anyOtherCountIsRefusedWithItsRowAndItem(String cell, String cause) {
    assertRefused(() -> withCount(cell, with()), "row 3", "\"E11\"", cell, cause);
  }

  @Test
  void theDecimalMarkSettlesThreeDigitsAfterASign() {
    assertThat(withCount("1.000", with().decimalMark(DecimalMark.COMMA)).counts()[0])
        .isEqualTo(1000);
    assertThat(withCount("1.000", with().decimalMark(DecimalMark.POINT)).counts()[0]).isEqualTo(1);
    assertRefused(() -> withCount("1,234", with().decimalMark(DecimalMark.COMMA)), "fractional");
  }

  @Test
  void aCommaIsNotTakenForThousandsWhereTheColumnSuggestsDecimals() {
    assertRefused(() -> count("code;count\nE11;12,000\nI10;7,000\n"), "--decimal-mark");
    assertRefused(() -> count("code;count\nE11;1,234\nI10;7,0\n"), "--decimal-mark");
  }

  @Test
  void twoCountsForOneItemAreNeverAdded() {
    assertRefused(
        () -> count("code,count\nE11,5\nI10,1\ne11,5\n"), "row 4", "\"e11\"", "--keep-largest");
    String subcodes = "code,count\nE11.9,5\nE11.2,8\nE11.3,2\n";
    Tally largest = count(subcodes, PREFIX, with());
    assertThat(largest.warnings()).singleElement().asString().contains("Rows 2 and 3", "too low");
    assertThat(largest.counts()).containsExactly(8, 0, 0);
    assertThat(largest.skipped()).isEqualTo(Map.of(Tally.Skip.SMALLER_DUPLICATE, 2L));
  }

  @Test
  void countsForStretchesThatThePeriodCouldHoldTwoOfAreRefused() {
    CountingRules rules = study(terms -> terms.period(YEAR));
    assertThat(count("code,year,count\nE11,2023,9\nE11,2024,5\n", rules, with()).counts()[0])
        .isEqualTo(5);
    assertRefused(
        () -> count("code,date,count\nE11,2020-01,9\nE11,2024-02,5\n", rules, with()), "not added");
  }

  @ParameterizedTest
  @CsvSource({"count,5", "n,5", "cases,5", "patient_days,5", "patients (%),5", "patients,''"})
  void noTallyIsMadeOfCountsThatNobodyHasVouchedFor(String header, String last) {
    String text = "code," + header + "\nE11,156\nZ99," + last + "\n";
    assertRefused(
        () -> count(text, EXACT, ReadOptions.builder().countColumn(header).alwaysSend(true)),
        "--counts-are-persons",
        "distinct persons");
    assertThat(count(text, EXACT, with().countColumn(header)).vouchedFor()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({"patients", "Number of persons", "n_patients", "patient_count"})
  void aHeaderThatSaysPersonsVouchesForAllButTheCohortAndThePeriod(String header) {
    String text = "code," + header + "\nE11,156\n";
    assertThat(count(text, EXACT, ReadOptions.builder()).vouchedFor()).isEmpty();
    assertRefused(
        () -> count(text, study(terms -> terms.period(YEAR)), ReadOptions.builder()),
        "2024-01-01 to 2024-12-31",
        "--counts-are-persons");
    assertRefused(
        () ->
            count(
                text,
                study(terms -> terms.cohort(Map.of("age", List.of("65..")))),
                ReadOptions.builder()),
        "age is 65..",
        "--counts-are-persons");
  }

  @Test
  void aCountAboveTheMostIsClampedWithAWarning() {
    Tally tally =
        count(
            "code,count\nE11,10\nI10,11\nJ45,99999999999999999999999\n",
            new CountingRules(ITEMS, Match.EXACT, null, 10),
            with());
    assertThat(tally.counts()).containsExactly(10, 10, 10);
    assertThat(tally.warnings()).singleElement().asString().contains("maxCount (2,", "\"I10\"");
  }

  @Test
  void overHalfUnknownIsRefusedAndHalfIsNot() {
    assertThat(count("code,count\nE11,1\nX,2\n").unknownCodes()).isEqualTo(Map.of("X", 1L));
    String text = "code,count\nE11,1\nI10.1,2\n,3\n";
    assertRefused(() -> count(text), "2 of 3", "--allow-unknown", "PREFIX");
    Tally tally = count(text, EXACT, with().allowUnknown(true));
    assertThat(tally.skipped())
        .isEqualTo(Map.of(Tally.Skip.NO_CODE, 1L, Tally.Skip.UNKNOWN_CODE, 1L));
    assertThat(tally.warnings()).singleElement().asString().contains("I10.1", "PREFIX");
  }

  @Test
  void theLargestNumberedListTakesOnlyItsIndexes() {
    Tally tally =
        count(
            "item,count\n16777215,4\n3.0,2\n16777216,9\n1.7,9\n",
            rules(ItemList.numbered(1 << 24), Match.EXACT),
            with());
    assertThat(byCode(tally)).isEqualTo(Map.of("16777215", 4, "3", 2));
  }

  @Test
  void aTallyGivesAwayNothingByAccident() {
    Tally tally = count("code,count\nE11,4711\n");
    tally.counts()[0] = 0;
    assertThat(tally.counts()[0]).isEqualTo(4711);
    assertThat(tally.toString()).doesNotContain("4711", "E11");
  }
}
