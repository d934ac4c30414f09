package dev.hushmax.client.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Match;
import dev.hushmax.api.Period;
import dev.hushmax.client.file.Tally.Skip;
import java.time.LocalDate;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FhirTest extends Samples {
  private static String condition(String subject, String code, String more) {
    return ("{'resourceType':'Condition','subject':{'reference':'%s'},'code':{'coding':"
            + "[{'system':'sct','code':'J45'},{'system':'icd','code':'%s'}]}%s}")
        .formatted(subject, code, more)
        .replace('\'', '"');
  }

  @Test
  void aPatientIsOnePersonHoweverReferredTo() {
    String text =
        Stream.of(
                "Patient/a",
                "urn:uuid:a",
                "https://ehr.example/fhir/Patient/a/_history/2",
                "Patient/b",
                "Group/c")
            .map(subject -> condition(subject, "E11", ""))
            .collect(Collectors.joining("\r\n"));
    Tally tally = count(text);
    assertThat(tally.counts()).containsExactly(2, 0, 2);
    assertThat(tally.skipped()).isEqualTo(Map.of(Skip.NO_PERSON, 1L));
  }

  @Test
  void aFilterOnTheSystemDropsTheOtherCodings() {
    assertThat(
            count(
                    condition("Patient/a", "E11", ""),
                    EXACT,
                    with().where("code.coding.system", "icd").personColumn("subject.reference"))
                .counts())
        .containsExactly(1, 0, 0);
  }

  @Test
  void refutedConditionsAndOtherResourcesAreLeftOut() {
    Tally tally =
        count(
            String.join(
                "\n",
                condition(
                    "Patient/a", "E11", ",'verificationStatus':{'coding':[{'code':'refuted'}]}"),
                condition("Patient/a", "E11", ",'verificationStatus':'entered-in-error'"),
                condition("Patient/a", "E11", "").replace("Condition", "Observation"),
                condition("Patient/b", "I10", "")));
    assertThat(tally.counts()).containsExactly(0, 1, 1);
    assertThat(tally.skipped()).isEqualTo(Map.of(Skip.REFUTED, 2L, Skip.OTHER_RESOURCE, 1L));
  }

  @Test
  void theOnsetDatesAConditionOrElseTheDayItWasRecorded() {
    CountingRules year =
        new CountingRules(
            ITEMS,
            Match.EXACT,
            new Period(LocalDate.of(2024, 1, 1), LocalDate.of(2024, 12, 31)),
            9);
    String text =
        condition("Patient/a", "E11", ",'onsetDateTime':'2019','recordedDate':'2024-05-01'")
            + "\n"
            + condition("Patient/b", "I10", ",'recordedDate':'2024-12-31T23:00:00-05:00'");
    assertThat(count(text, year, with()).counts()).containsExactly(0, 1, 1);
    assertThat(count(text, year, with().dateColumn("recordedDate")).counts())
        .containsExactly(1, 1, 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\ufeff%s\n\n%s\n",
        "[\n%s,\n%s\n]",
        "{\"resourceType\":\"Bundle\",\"entry\":[{\"resource\":%s},{\"resource\":%s}]}"
      })
  void linesAnArrayAndABundleReadAlike(String form) {
    assertThat(
            count(
                    form.formatted(
                        condition("Patient/a", "E11", ""), condition("Patient/b", "I10", "")))
                .counts())
        .containsExactly(1, 1, 2);
  }

  @Test
  void brokenJsonIsRefusedWithItsRow() {
    String good = condition("Patient/a", "E11", "") + "\n";
    assertRefused(() -> count(good + good.substring(0, 50)), "row 2", "cut short");
    assertRefused(() -> count("[" + good), "cut short");
    assertRefused(() -> count("// export\n" + good), "row 1", "not valid JSON");
    assertRefused(
        () -> count(good + good.replace("Condition", "Condition.")), "row 2", "resourceType");
    assertRefused(
        () -> count(good + condition("Patient/a", "E11", ",'code':{}")), "row 2", "key twice");
    assertRefused(() -> count(good + "{\"a\":" + "[".repeat(1000)), "row 2", "nested");
    assertRefused(() -> count(good + "{\"code\":\"E11\"}"), "row 2", "resourceType");
    assertRefused(() -> count(good + "{\"a\":\"" + "x".repeat(17 << 20)), "row 2", "too long");
    assertRefused(() -> count("{\"resourceType\":\"Patient\"}"), "no FHIR Condition");
  }
}
