package dev.hushmax.client.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Attribute;
import dev.hushmax.api.Match;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.api.Terms;
import dev.hushmax.client.file.Tally.Skip;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a FHIR resource means once the other resources, in any file, are taken into account. */
class FhirExportTest extends FhirSamples {
  @Test
  void aPatientIsOnePersonUnderIdFullUrlIdentifierAndLink() {
    String patient =
        bundle(
            "'type':'collection'",
            entry(resource("Patient", "'id':'p7'", MRN), "'fullUrl':'urn:uuid:0b6f'"));
    String merged =
        resource(
            "Patient",
            "'id':'old'",
            "'link':[{'type':'replaced-by','other':{'reference':'Patient/p7'}}]");
    String conditions =
        Stream.of(
                of("Patient/p7"),
                of("urn:uuid:0b6f"),
                of("Patient/old"),
                of("Patient?identifier=urn:mrn%7C4711"),
                of("https://ehr.example/Patient?identifier=4711"),
                of("Patient?_id=p7"),
                "'subject':{'identifier':{'system':'urn:mrn','value':'47 11'}}",
                of("Patient/other"))
            .map(subject -> condition("E11", subject))
            .collect(Collectors.joining("\n"));
    Tally tally = files(conditions, patient, merged);
    assertThat(tally.counts()).containsExactly(2, 0, 0);
    assertThat(tally.warnings()).isEmpty();
  }

  @Test
  void waysOfReferringThatNothingConnectsAreWarnedOf() {
    String byIdentifier = condition("E11", of("Patient?identifier=urn:mrn|4711"));
    assertThat(files(condition("E11", of("Patient/a")), byIdentifier).warnings())
        .singleElement()
        .asString()
        .contains("counts twice");
    String byBoth =
        condition(
            "E11",
            "'subject':{'reference':'Patient/a','identifier':{'system':'urn:mrn','value':'4711'}}");
    assertThat(files(byBoth, byIdentifier).counts()).containsExactly(1, 0, 0);
  }

  @Test
  void copiesOfAPatientInSeveralBundlesOrContainedAreOnePerson() {
    String patient = resource("Patient", MRN, "'gender':'male'");
    String[] visits =
        Stream.of("urn:uuid:x", "urn:uuid:y")
            .map(
                url ->
                    bundle(
                        "'type':'transaction'",
                        entry(patient, "'fullUrl':'" + url + "'"),
                        entry(condition("E11", of(url)))))
            .toArray(String[]::new);
    String contained =
        condition(
            "E11",
            of("#p"),
            "'contained':[" + resource("Patient", "'id':'p'", MRN, "'gender':'male'") + "]");
    assertThat(files(visits[0], visits[1], contained).counts()).containsExactly(1, 0, 0);
  }

  @Test
  void aPatientWithOtherPeoplesIdentifiersCannotMergeThem() {
    String others =
        Stream.of("a", "b", "c")
            .map(
                id ->
                    resource(
                            "Patient",
                            "'id':'" + id + "'",
                            "'identifier':[{'system':'s','value':'" + id + "'}]")
                        + condition("E11", of("Patient/" + id)))
            .collect(Collectors.joining());
    String bridge =
        resource(
            "Patient",
            "'id':'x'",
            "'identifier':[{'system':'s','value':'a'},{'system':'s','value':'b'},{'system':'s','value':'c'}]");
    assertThat(files(others).counts()).containsExactly(3, 0, 0);
    assertRefused(() -> files(others, bridge), "share an identifier", "--person-column");
    String linking =
        resource(
            "Patient",
            "'id':'x'",
            "'link':[{'other':{'reference':'Patient/a'}},{'other':{'reference':'Patient/b'}}]");
    assertRefused(() -> files(others, linking), "do not link back");
    assertThat(files(EXACT, with().personColumn("subject.reference"), others, bridge).counts())
        .containsExactly(3, 0, 0);
    assertThat(files(EXACT, with().personColumn("identifier:s"), others, bridge).counts())
        .containsExactly(1, 0, 0);
  }

  @Test
  void patientsWhoPlainlyDifferMayShareAnIdentifierButNotAnId() {
    String one =
        resource("Patient", "'id':'a'", MRN, "'birthDate':'1950-01-01'")
            + condition("E11", of("Patient/a"));
    String other =
        resource("Patient", "'id':'b'", MRN, "'birthDate':'1980-01-01'")
            + condition("E11", of("Patient/b"));
    assertThat(files(one, other).counts()).containsExactly(2, 0, 0);
    assertRefused(
        () -> files(one, other, condition("I10", of("Patient?identifier=urn:mrn|4711"))),
        "several Patients");
    assertRefused(() -> files(one, other.replace("'b'", "'a'")), "two Patients", "\"a\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      MedicationAdministration|subject|'medicationCodeableConcept':%s|'effectivePeriod':{'start':'%s'}|'status':'not-done'
      MedicationAdministration|subject|'medication':{'concept':%s}|'occurenceDateTime':'%s'|'status':'entered-in-error'
      MedicationAdministration|patient|'medicationCodeableConcept':%s|'effectiveTimeDateTime':'%s'|'wasNotGiven':true
      MedicationDispense|subject|'medicationCodeableConcept':%s|'whenPrepared':'2020','whenHandedOver':'%s'|'status':'declined'
      MedicationDispense|subject|'medication':{'concept':%s}|'whenPrepared':'%s'|'status':'cancelled'
      Immunization|patient|'vaccineCode':%s|'recorded':'2020','occurrenceDateTime':'%s'|'status':'not-done'
      Immunization|patient|'vaccineCode':%s|'date':'%s'|'notGiven':true
      AllergyIntolerance|patient|'code':%s|'recordedDate':'%s'|'verificationStatus':{'coding':[{'code':'refuted'}]}
      AllergyIntolerance|patient|'substance':%s|'recordedDate':'2020','onset':'%s'|'status':'refuted'
      """)
  void eachKindHasItsOwnCodeDateAndWayToSayThatItNeverWas(
      String type, String person, String code, String date, String never) {
    String fields = "'" + person + "':{'reference':'Patient/a'}," + code + "," + date;
    Tally tally =
        files(
            YEAR,
            with(),
            resource(type, fields.formatted(concept("E11"), "2024-05-01")),
            resource(type, fields.formatted(concept("I10"), "2023-05-01")),
            resource(type, fields.formatted(concept("J45"), "2024-05-01"), never));
    assertThat(tally.counts()).containsExactly(1, 0, 0);
    assertThat(tally.skipped()).isEqualTo(Map.of(Skip.OUTSIDE_PERIOD, 1L, Skip.REFUTED, 1L));
  }

  @Test
  void anAllergyToADrugIsNotTakenForItsUse() {
    String[] export = {
      resource(
          "AllergyIntolerance", "'patient':{'reference':'Patient/a'},'code':" + concept("7980")),
      resource(
          "MedicationDispense",
          of("Patient/b"),
          "'medicationReference':{'reference':'Medication/m'}"),
      resource("Medication", "'id':'m','code':" + concept("7980")),
      condition("E11", of("Patient/c"))
    };
    CountingRules drugs = rules(items("7980", "6809"), Match.EXACT);
    for (CountingRules list : List.of(drugs, rules(items("1191", "6809"), Match.EXACT))) {
      assertRefused(() -> files(list, with(), export), "allergic", "--where resourceType=");
    }
    assertThat(files(drugs, with().where("resourceType", "MedicationDispense"), export).counts())
        .containsExactly(1, 0);
    assertThat(files(export).counts()).containsExactly(1, 0, 0);
  }

  @Test
  void aCountOfDrugsNeedsEveryMedicationThatIsReferredTo() {
    String[] export = {
      resource(
          "MedicationRequest",
          of("Patient/a"),
          "'medicationCodeableConcept':" + concept("A10BA02")),
      resource(
          "MedicationAdministration",
          of("Patient/b"),
          "'medicationReference':{'reference':'Medication/m'}")
    };
    CountingRules drugs = rules(items("A10BA02", "C09AA05"), Match.EXACT);
    assertRefused(
        () -> files(drugs, with(), export), "Medication that the files lack", "--allow-unknown");
    assertThat(files(drugs, with().allowUnknown(true), export).counts()).containsExactly(1, 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'versionId':'9'/'versionId':'10'",
        "'lastUpdated':'2024-01-01T12:00:00+05:00'/'lastUpdated':'2024-01-01T08:00:00Z'"
      })
  void onlyTheLatestVersionOfAResourceCounts(String versions) {
    String[] meta = versions.split("/");
    String old = condition("E11", of("Patient/a"), "'id':'c'", "'meta':{" + meta[0] + "}");
    String corrected = condition("I10", of("urn:uuid:a"), "'id':'c'", "'meta':{" + meta[1] + "}");
    Tally tally = files(old, corrected);
    assertThat(tally.counts()).containsExactly(0, 1, 0);
    assertThat(tally.skipped()).isEqualTo(Map.of(Skip.SUPERSEDED, 1L));
  }

  @Test
  void aHistoryPutsTheLatestFirstAndMayEndInADeletion() {
    String history =
        bundle(
            "'type':'history'",
            "{'request':{'method':'DELETE','url':'Condition/gone'}}",
            entry(condition("I10", of("Patient/a"), "'id':'c'")),
            entry(condition("E11", of("Patient/a"), "'id':'c'")),
            entry(condition("J45", of("Patient/a"), "'id':'gone'")));
    assertThat(files(history).counts()).containsExactly(0, 1, 0);
  }

  @Test
  void onePersonsResourceNeverReplacesAnothers() {
    String mine =
        condition(
            "E11",
            of("Patient/a"),
            "'id':'c'",
            "'meta':{'versionId':'1','lastUpdated':'2020-01-01T00:00:00Z'}");
    String theirs = mine.replace("Patient/a", "Patient/b").replace("2020", "2024");
    assertThat(files(mine, theirs).counts()).containsExactly(2, 0, 0);
    assertRefused(() -> files(mine, theirs.replace("'1'", "'2'")), "another patient");
  }

  @Test
  void formsOfAResourceThatNothingOrdersAllCountWithAWarning() {
    Tally tally =
        files(
            condition("E11", of("Patient/a"), "'id':'c'"),
            condition("I10", of("Patient/a"), "'id':'c'"));
    assertThat(tally.counts()).containsExactly(1, 1, 0);
    assertThat(tally.warnings()).singleElement().asString().contains("meta.versionId");
  }

  @Test
  void anOnsetCountsOnlyIfAllOfItsPeriodLiesInTheStudys() {
    String recorded = "'recordedDate':'2024-06-01'";
    Tally tally =
        files(
            YEAR,
            with(),
            condition("E11", of("Patient/a"), recorded, "'onsetPeriod':{'end':'2019-05-01'}"),
            condition(
                "E11",
                of("Patient/b"),
                recorded,
                "'onsetPeriod':{'start':'2024-11','end':'2025-02-01T10:00:00Z'}"),
            condition(
                "I10", of("Patient/c"), "'onsetPeriod':{'start':'2024-01-05','end':'2024-02-01'}"),
            condition("J45", of("Patient/d"), "'onsetPeriod':{'end':'2024-02-01'}"));
    assertThat(tally.counts()).containsExactly(0, 1, 1);
    assertThat(tally.warnings()).hasSize(2);
  }

  @Test
  void drugsAndProceduresCountByTheirOwnCodesAndDates() {
    String ordered = "'authoredOn':'2024-02-03'";
    String drug = "'medicationCodeableConcept':" + concept("E11");
    Tally tally =
        files(
            YEAR,
            with(),
            resource("MedicationRequest", of("Patient/a"), ordered, drug),
            resource(
                "MedicationRequest",
                of("Patient/b"),
                ordered,
                "'medicationReference':{'reference':'Medication/m'}"),
            resource(
                "MedicationRequest",
                of("Patient/c"),
                ordered,
                "'medication':{'concept':" + concept("E11") + "}"),
            resource(
                "MedicationStatement",
                of("Patient/d"),
                "'effectivePeriod':{'start':'2024-12-01','end':'2025-06-01'}",
                "'medicationReference':{'reference':'#m'}",
                "'contained':["
                    + resource("Medication", "'id':'m'", "'code':" + concept("I10"))
                    + "]"),
            resource(
                "MedicationRequest",
                of("Patient/e"),
                ordered,
                "'medicationReference':{'reference':'Medication/absent'}"),
            resource("MedicationRequest", of("Patient/f"), ordered, drug, "'doNotPerform':true"),
            resource(
                "MedicationStatement",
                of("Patient/g"),
                "'dateAsserted':'2024'",
                drug,
                "'status':'not-taken'"),
            resource(
                "Procedure",
                of("Patient/h"),
                "'performedPeriod':{'start':'2024-03-01'}",
                "'code':" + concept("J45")),
            resource(
                "Procedure",
                of("Patient/i"),
                "'performedDateTime':'2023-03-01'",
                "'code':" + concept("J45")),
            resource(
                "Procedure",
                of("Patient/j"),
                "'performedDateTime':'2024'",
                "'code':" + concept("J45"),
                "'status':'not-done'"),
            resource(
                "Medication",
                "'id':'m'",
                "'ingredient':[{'itemCodeableConcept':" + concept("E11") + "}]"));
    assertThat(tally.counts()).containsExactly(3, 1, 1);
    assertThat(tally.skipped()).containsEntry(Skip.REFUTED, 3L).containsEntry(Skip.NO_CODE, 1L);
    assertThat(tally.warnings())
        .anyMatch(warning -> warning.contains("Medication that the files lack"))
        .anyMatch(warning -> warning.contains("--where resourceType="));
  }

  @Test
  void aListOfDiagnosesIsNotRefusedForAnExportsManyDrugs() {
    String drugs =
        resource(
                "MedicationRequest",
                of("Patient/a"),
                "'medicationCodeableConcept':" + concept("860975"))
            .repeat(5);
    assertThat(files(condition("E11", of("Patient/a")), drugs).counts()).containsExactly(1, 0, 0);
    assertRefused(() -> files(condition("K21", of("Patient/a")), drugs), "over half");
  }

  @Test
  void sexAndAgeComeFromThePatientWhereverItIs() {
    String patients =
        resource("Patient", "'id':'a'", "'gender':'female'", "'birthDate':'2006-06-02'")
            + resource("Patient", "'id':'b'", "'gender':'female'", "'birthDate':'2006-06-01'")
            + resource(
                "Patient",
                "'id':'c'",
                "'gender':'female'",
                "'birthDate':'1950'",
                "'meta':{'versionId':'1'}");
    String corrected =
        resource(
            "Patient",
            "'id':'c'",
            "'gender':'male'",
            "'birthDate':'1950'",
            "'meta':{'versionId':'2'}");
    String conditions =
        Stream.of("a", "b", "c")
            .map(id -> condition("E11", of("Patient/" + id), "'onsetDateTime':'2024-06-01'"))
            .collect(Collectors.joining());
    Terms terms =
        StudyRequest.builder("-", ITEMS, BigDecimal.ONE)
            .attributes(
                List.of(
                    Attribute.of("sex", List.of("female", "male")),
                    Attribute.banded("age", List.of(0, 18))))
            .build()
            .terms();
    Tally tally = files(CountingRules.of(terms, ITEMS), with(), conditions, patients, corrected);
    // Each sex's minors, adults and others.
    assertThat(IntStream.range(0, 9).map(group -> tally.cells()[group * ITEMS.size()]))
        .containsExactly(1, 1, 0, 0, 1, 0, 0, 0, 0);
  }

  @Test
  void anExportLargerThanOneBlockOfTheSpoolIsReadWhole() {
    String many =
        IntStream.range(0, 5000)
            .mapToObj(n -> condition("E11", of("Patient/" + n), "'id':'" + n + "'"))
            .collect(Collectors.joining("\n"));
    assertThat(files(many, condition("I10", of("Patient/1"))).counts()).containsExactly(5000, 1, 0);
  }
}
