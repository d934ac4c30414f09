package dev.hushmax.client.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Attribute;
import dev.hushmax.api.Match;
import dev.hushmax.api.Period;
import dev.hushmax.api.Periods;
import java.io.IOException;
import java.nio.file.Files;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CohortsTest extends Samples {
  private static final Attribute FAILURE = Attribute.having("cases", List.of("I50*"));
  private static final CountingRules CAPPED =
      study(
          terms ->
              terms.attributes(List.of(FAILURE)).cohortLacks(List.of("N18*")).maxItemsPerPerson(2));
  private static final Period WEEKS =
      new Period(LocalDate.of(2020, 12, 21), LocalDate.of(2021, 1, 10));
  private static final CountingRules WEEKLY =
      study(terms -> terms.period(WEEKS).periods(Periods.WEEK));

  private static CountingRules having(String... set) {
    return study(terms -> terms.cohortHas(List.of(List.of(set))));
  }

  @Test
  void aCohortNeedsEverySetAndNoLackedCodeInAnyRecordOfThePeriod() {
    Tally tally =
        count(
            """
            patient_id,date,dx1,dx2
            a,2024-01-05,J45,
            b,2024-01-05,J45,I50.9
            c,2024-01-05,J45,I50.9
            d,2024-01-05,J45,E11
            a,2024-03-01,I10,I50.1
            a,2024-04-01,E11,
            c,2024-05-01,E11,N18.3
            d,2023-12-31,I10,I50.9
            a,2025-01-01,I10,N18.3
            """,
            study(
                terms ->
                    terms
                        .period(YEAR)
                        .cohortHas(List.of(List.of("i50.x"), List.of("E10-E14")))
                        .cohortLacks(List.of("N18*"))),
            with().codeColumn("dx*"));
    assertThat(byCode(tally)).isEqualTo(Map.of("J45", 1, "I10", 1, "E11", 1));
    assertThat(tally.personsOutsideCohort()).isEqualTo(3);
  }

  @Test
  void anAttributeGoesByCodesEvenBesideAColumnOfItsName() {
    Tally tally =
        count(
            "patient_id,hf,sex,code\na,no,male,E11\nb,yes,male,E11\nb,yes,male,I10\na,no,male,I50.9\n",
            study(
                terms ->
                    terms.attributes(
                        List.of(
                            Attribute.having("hf", List.of("I50*")),
                            SEX,
                            Attribute.having("code", List.of("I10"))))),
            with());
    assertThat(byCell(tally))
        .isEqualTo(Map.of("yes male no E11", 1, "no male yes E11", 1, "no male yes I10", 1));
  }

  @Test
  void aCohortOfADrugInAnotherFileRanksDiagnoses() throws IOException {
    Files.writeString(dir.resolve("a.csv"), "patient_id,dx\na,E11\nb,I10\n");
    Files.writeString(
        dir.resolve("b.csv"),
        "patient_id,rxnorm\na,860975\nb,8609751\nb,197361\nb,314076\nc,314076\n");
    CountingRules rules =
        study(terms -> terms.match(Match.PREFIX).cohortHas(List.of(List.of("rxnorm:860975"))));
    assertThat(byCode(count(dir, rules, with().codeColumn("dx").codeColumn("rxnorm"))))
        .isEqualTo(Map.of("E11", 1));
    assertRefused(() -> count(dir, rules, with().codeColumn("dx,rxnorm,dx2")), "dx2");
    assertRefused(
        () -> count(dir.resolve("b.csv"), rules, with().codeColumn("rxnorm")), "over half");
  }

  @ParameterizedTest
  @CsvSource({
    "rxnorm:6809, 6809, RXNORM, 1",
    "rxnorm:6809, 6809, '', 1",
    "rxnorm:6809, RXNORM:6809, '', 1",
    "rxnorm:6809, 6809, ICD9CM, 0",
    "rxnorm:6809, 680.9, '', 0",
    "6809, 6809, RXNORM, 0",
    "680*, 6809, ICD9CM, 1",
    "410-459, 0414, '', 0",
    "410-459, 4280, '', 1",
    "atc:a10*, A10BA02, '', 1",
    "icd10:A10*, A10BA02, '', 0",
    "icd10:I00-I99, I50.9, '', 1",
    "ndc:0002-3227-30, 00002322730, '', 1"
  })
  void aSetIsOfTheListsSystemUnlessItNamesAnother(
      String pattern, String code, String system, int counted) {
    Tally tally =
        count(
            "patient_id,code,code_system\na,401.9,\na,401.9,\na,%s,%s\n".formatted(code, system),
            study(items("401.9", "250.00"), terms -> terms.cohortHas(List.of(List.of(pattern)))),
            with());
    assertThat(tally.counts()).containsExactly(counted, 0);
  }

  @Test
  void aNameHoldsForThePatternsAfterItThatCanBeOfItsSystem() {
    List<String> spelt =
        having("e11.x", "RxNorm: 860975", "6809", "585*").groups().cohortHas().get(0);
    assertThat(spelt).containsExactly("E11*", "585*", "rxnorm:860975", "rxnorm:6809");
    assertThat(having(spelt.toArray(String[]::new)).groups().cohortHas()).containsExactly(spelt);
  }

  @Test
  void aCohortOfADrugInFhirIsNotFilledByAllergies() {
    String resource =
        "{\"resourceType\":\"%s\",\"%s\":{\"reference\":\"Patient/%s\"},\"%s\":{\"coding\":[{\"system\":\"%s\",\"code\":\"%s\"}]}}\n";
    String rxnorm = "http://www.nlm.nih.gov/research/umls/rxnorm";
    String icd = "http://hl7.org/fhir/sid/icd-10-cm";
    String text =
        resource.formatted("Condition", "subject", "a", "code", icd, "E11")
            + resource.formatted("Condition", "subject", "b", "code", icd, "I10")
            + resource.formatted(
                "MedicationRequest", "subject", "a", "medicationCodeableConcept", rxnorm, "860975")
            + resource.formatted("AllergyIntolerance", "patient", "b", "code", rxnorm, "860975");
    CountingRules rules = having("rxnorm:860975");
    assertRefused(() -> count(text, rules, with()), "allergic");
    assertThat(
            byCode(
                count(
                    text,
                    rules,
                    with()
                        .where("resourceType", "Condition")
                        .where("resourceType", "MedicationRequest"))))
        .isEqualTo(Map.of("E11", 1));
  }

  @Test
  void aSetOfAnotherSystemCannotLeaveOnePatientToDecideARefusal() {
    String drugs = "patient_id,code\n" + "a,860975\n".repeat(200);
    for (String target : List.of("", "b,E11\n", "b,B20\n")) {
      assertRefused(() -> count(drugs + target, having("rxnorm:860975"), with()), "over half");
    }
  }

  @Test
  void anEmptyCohortIsSentAsZeros() {
    Tally tally = count("patient_id,code\na,E11\n", having("B20"), with());
    assertThat(tally.cells()).containsOnly(0);
    assertThat(tally.warnings()).anyMatch(warning -> warning.contains("B20"));
  }

  @ParameterizedTest
  @CsvSource({
    "code, code, ''",
    "diagnosis, diagnosis, ''",
    "diag_1, 'diag_1,diag_2', diag_2",
    "dx, dx, dx"
  })
  void aCohortByAColumnOfCodesIsRefused(String name, String header, String chosen) {
    String text = "patient_id,%s\na,%s\n".formatted(header, header.replaceAll("[^,]+", "E11"));
    CountingRules rules = study(terms -> terms.cohort(Map.of(name, List.of("I50"))));
    assertRefused(
        () -> count(text, rules, chosen.isEmpty() ? with() : with().codeColumn(chosen)),
        "--cohort-has");
  }

  @Test
  void aFilledTemplateGivesEveryCellAndNeedsVouchingForTheCapAndTheCohort() {
    StringBuilder template = new StringBuilder();
    HospitalFile.writeTemplate(CAPPED, template);
    assertThat(template).endsWith("all,(capped),Persons who lost an item to the cap,\n");
    String filled =
        template
            .toString()
            .replace("record,\n", "record,9\n")
            .replace("cap,\n", "cap,4\n")
            .replace(",\n", ",5\n");

    Tally tally = count(filled, CAPPED, with().oneGroupPerPerson(true));
    assertThat(tally.cells()).containsExactly(5, 5, 5, 9, 5, 5, 5, 9, 4);
    assertThat(tally.warnings()).isEmpty();
    assertRefused(
        () ->
            count(
                filled.replace(",count\n", ",persons\n"),
                CAPPED,
                ReadOptions.builder().oneGroupPerPerson(true).countColumn("persons")),
        "--counts-are-persons",
        "more than 2",
        "N18*",
        "I50*");
    assertRefused(
        () -> count(filled.replaceAll("all,.*\n", ""), CAPPED, with().oneGroupPerPerson(true)),
        "(capped)");
    assertRefused(
        () -> count(filled.replace("no,I10", "maybe,I10"), CAPPED, with().oneGroupPerPerson(true)),
        "neither yes nor no");
    assertThat(
            count(filled.replace(",5\n", ",7\n"), CAPPED, with().oneGroupPerPerson(true))
                .warnings())
        .anyMatch(warning -> warning.contains("cannot keep to the cap"));
  }

  @Test
  void weeksAreNamedAsTheJdkNamesIsoWeeks() {
    Period years = new Period(LocalDate.of(1968, 1, 1), LocalDate.of(2033, 1, 2));
    CountingRules rules = study(terms -> terms.period(years).periods(Periods.WEEK));
    for (LocalDate day = years.from(); !day.isAfter(years.to()); day = day.plusDays(1)) {
      assertThat(rules.groups().slices().get(rules.groups().sliceOf(day, day)))
          .isEqualTo(
              "%d-W%02d"
                  .formatted(
                      day.get(IsoFields.WEEK_BASED_YEAR),
                      day.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR)));
    }
    assertRefused(
        () -> study(terms -> terms.period(YEAR).periods(Periods.WEEK)),
        "Monday",
        "2024-01-01..2025-01-05");
  }

  @Test
  void recordsAndCountsMayNameAWeekOrItsDays() {
    Map<String, Integer> expected = Map.of("all E11", 3, "2020-W53 E11", 2, "2021-W01 E11", 1);
    assertThat(
            byCell(
                count(
                    "patient_id,date,code\na,2021-01-03,E11\nb,2020-W53,E11\nc,2021-W01-1,E11\n",
                    WEEKLY,
                    with())))
        .isEqualTo(expected);
    assertRefused(
        () -> count("patient_id,date,code\na,2021-W53,E11\n", WEEKLY, with()), "not a date");
    String counts = "period,code,count\nall,E11,3\n2020-W53,E11,2\n2021-01-04,E11,1\n";
    assertThat(byCell(count(counts, WEEKLY, with()))).isEqualTo(expected);
    assertRefused(() -> count(counts.replace("01-04", "01-05"), WEEKLY, with()), "2020-W52");
  }
}
