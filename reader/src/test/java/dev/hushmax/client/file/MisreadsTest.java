package dev.hushmax.client.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Match;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ordinary exports that are easy to read wrongly without noticing. */
class MisreadsTest extends Samples {
  private static final CountingRules IN_2024 = study(terms -> terms.period(YEAR));

  private Tally withCode(String cell, CountingRules rules, ReadOptions.Builder options) {
    return count(
        "patient,code\na,\"" + cell.replace("\"", "\"\"") + "\"\n",
        rules,
        options.allowUnknown(true));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "code,subject_id\nE11,37\nI10,210\n",
        ",icd10,mrn\n0,E11,37.0\n1,I10,12.0\n2,J45,5.0\n",
        "code,patient_id,encounter_id\nE11,37,40\nI10,21,25\n",
        "sex,code,person_id\nF,E11,37\nM,E11,21\nF,I10,8\n",
        "code;Patient\nE11;1.204\nI10;<5\n"
      })
  void countsUnderAPersonsHeaderAreRefused(String text) {
    assertRefused(() -> count(text), "--count-column", "--person-column");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "code,patient_id\nE11,1\nI10,2\n",
        "code,patient_id\nE11,7\nI10,7\n",
        "mrn,code\n482113,E11\n190442,I10\n",
        "patient_id,code\n37,E11\n210,I10\n"
      })
  void aFewRecordsAreNotTakenForCounts(String text) {
    Tally tally = count(text);
    assertThat(tally.counts()).containsExactly(1, 1, 0);
    assertThat(tally.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "||E119 ,I10X ||I10X",
        "E11.9\u2020 I10*",
        "E11.9\u2020I10*",
        "E11.9+ I10*",
        "E11.9+I10!",
        "{E11.9,I10}",
        "{E11.9,NULL,I10}",
        "['E11.9', 'I10']",
        "[\"E11.9\",\"I10\"]",
        "['E11.9' 'I10']",
        "c(\"E11.9\", \"I10\")",
        "(E11.9, I10)",
        "E11.9\nI10",
        "E11.9 and I10",
        "E11.9 / I10",
        "E11.9:I10",
        "E11.9 G, I10 G",
        "E11.9 Type 2 diabetes, I10 Hypertension",
        "E11.9 - Diabetes; I10 - Hypertension",
        "E11.9: Diabetes, I10: Hypertension",
        "Diabetes (E11.9), Hypertension (I10)",
        "Diabetes [E11.9] Hypertension [I10]",
        "E11.9 (Diabetes) I10 (Hypertension)",
        "I10 Hypertension E11.9 Diabetes",
        "E11.9-Diabetes,I10-Hypertension",
        "E11.9^Diabetes^I10~I10^Hypertension^I10",
        "ICD10CM:E11.9 ICD10CM:I10",
        "ICD10:E11.9,ICD10:I10",
        "ICD-10: E11.9, ICD-10: I10",
        "[{\"code\": \"E11.9\", \"display\": \"Diabetes\"}, {\"code\": \"I10\"}]"
      })
  void everyCodeInACellCountsUnderEitherMatch(String cell) {
    assertThat(withCode(cell, PREFIX, with()).counts()).containsExactly(1, 1, 0);
    assertThat(withCode(cell, PREFIX, with()).unknownCodes()).isEmpty();
    assertThat(withCode(cell, rules(items("E11.9", "I10", "J45"), Match.EXACT), with()).counts())
        .containsExactly(1, 1, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      value = {
        "EXACT=I10X=I10 I11=I10",
        "EXACT=I10.X=I10 I11=I10",
        "EXACT=I10=I10X I11=I10X",
        "EXACT=I10.-=I10 I11=I10",
        "EXACT=*H36.0=H36.0 I11=H36.0",
        "EXACT=B96.2!=B96.2 I11=B96.2",
        "EXACT=E11.9=ICD10CM:E11.9 I11=ICD10CM:E11.9",
        "EXACT=RXNORM:860975=860975 197361=860975",
        "EXACT=ICD9:250.00=25000 4019=25000",
        "EXACT=I10 A=I10 I11=",
        "EXACT=E11.9^Diabetes^I10=E11.9 I10=E11.9",
        "PREFIX=F00.0 Dementia (G30.0)=F00 G30=F00",
        "EXACT=H3Y..=H3y.. G20..=",
        "EXACT=XE0Ub=XE0UB G20..=",
        "EXACT=ITEM1=Item1 Item2=Item1",
        "PREFIX=H3Y..=H3y G20=",
        "EXACT=H33=H33.. G20..=H33..",
        "EXACT=38.9=389 401=",
        "EXACT=389=38.9 401=",
        "PREFIX=38.93=389 401=",
        "PREFIX=E849.0=E84 250=",
        "PREFIX=E849.0=E849 I10=",
        "PREFIX=E849.0=E849 250=E849",
        "EXACT=E84.9=E849 250=",
        "PREFIX=ICD9:V58.69=V58 I10=",
        "PREFIX=ICD10:V58.0=V58 250=",
        "PREFIX=^a^b=E11 I10=",
        "PREFIX=SNOMED:44054006=440 250=",
        "PREFIX=CPT4:99213=992 250=",
        "PREFIX=2014-03-02=201 250=",
        "PREFIX=C00-C97=C00 I10=",
        "PREFIX=C00-C14=C I=C"
      })
  void aCodeCountsForItsOwnItemAndNoOther(Match match, String cell, String list, String item) {
    assertThat(byCode(withCode(cell, rules(items(list.split(" ")), match), with())))
        .isEqualTo(item == null ? Map.of() : Map.of(item, 1));
  }

  @ParameterizedTest
  @CsvSource({"H3Y..,H3y..", "38.93,3893", "E849.0,E84"})
  void aNearMissIsReportedAndAFlagTakesIt(String code, String item) {
    CountingRules rules = rules(items(item, "I10"), Match.PREFIX);
    assertThat(withCode(code, rules, with()).warnings())
        .anyMatch(warning -> warning.contains(code) && warning.contains("--loose-codes"));
    assertThat(withCode(code, rules, with().looseCodes(true)).counts()).containsExactly(1, 0);
  }

  @Test
  void aVersionColumnKeepsOneRevisionsCodesFromTheOthersItems() {
    CountingRules rules = rules(items("V58", "I10"), Match.PREFIX);
    assertThat(
            count("patient,code,icd_version\na,V5869,9\nb,V585,10\nc,I10,10\n", rules, with())
                .counts())
        .containsExactly(1, 1);
    assertThat(
            count(
                    "patient,proc_code\na,38.93\n",
                    rules(items("3893", "9904"), Match.EXACT),
                    with().codeColumn("proc_code"))
                .counts())
        .containsExactly(1, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "943 476 5919|9434765919",
        "943-476-5919|943 476 5919",
        "078-05-1120|078051120",
        "010203-1234|0102031234",
        "1,234,567|1234567",
        "'00417|00417",
        "417.0|417",
        "AB 12|AB-12",
        "Patient/p1|p1",
        "{6F9619FF-8B86-D011-B42D-00C04FC964FF}|6f9619ff-8b86-d011-b42d-00c04fc964ff"
      })
  void twoSpellingsOfOneIdentifierAreOnePerson(String first, String second) {
    String text = "patient;code\n" + first + ";E11\n" + second + ";E11\n";
    assertThat(count(text).counts()).containsExactly(1, 0, 0);
    assertThat(count(text, EXACT, with().personIds(ReadOptions.PersonIds.EXACT)).counts())
        .containsExactly(2, 0, 0);
  }

  @Test
  void identifiersThatTheFileCannotSettleNeedAFlag() {
    assertThat(count("patient,code\n1-23,E11\n12-3,E11\n").counts()).containsExactly(2, 0, 0);
    for (String text :
        List.of("patient,code\nAB-12,E11\nAB12,E11\n", "patient,code\n123456,E11\n12/3456,E11\n")) {
      assertRefused(() -> count(text), "row 3", "--person-ids");
      assertThat(count(text, EXACT, with().personIds(ReadOptions.PersonIds.LOOSE)).counts())
          .containsExactly(1, 0, 0);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"#REF!", "#NAME?", "#BEZUG!", "#DIV/0!", "########", "Err:502", "=A1"})
  void aSpreadsheetsErrorIsNoPerson(String person) {
    assertRefused(() -> count("patient,code\na,E11\n" + person + ",E11\n"), "row 3", person);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Geb.-Datum",
        "Date de naissance",
        "geboortedatum",
        "F\u00f8dselsdato",
        "f\u00f6delsedatum",
        "Sterbedatum",
        "date_naiss",
        "BRTHDATE"
      })
  void aBirthOrADeathIsNotTheRecordsDate(String header) {
    assertRefused(
        () -> count("patient;code;" + header + "\na;E11;2024-01-05\n", IN_2024, with()),
        "--date-column");
  }

  @Test
  void datesThatLookLikeBirthsAreReportedWhateverTheirHeader() {
    assertThat(
            count("patient,code,x_date,seen\na,E11,1950-01-05,2024-03-01\n", IN_2024, with())
                .warnings())
        .anyMatch(warning -> warning.contains("\"seen\"") && warning.contains("--date-column"));
  }

  @Test
  void listedCodesInAColumnThatIsNotReadAreReported() {
    String text = "patient,code,extra\n" + "a,E11,\n".repeat(3000) + "b,E11,I10\n";
    assertThat(count(text).warnings())
        .singleElement()
        .asString()
        .contains("\"extra\"", "--code-column");
    assertRefused(() -> count(text.replace("extra", "komorbid")), "\"komorbid\"", "--code-column");
    assertThat(count(text, EXACT, with().codeColumn("code")).warnings()).isEmpty();
    assertThat(count("patient,code,category\na,E11.9,E11\n", PREFIX, with()).warnings()).isEmpty();
  }

  @Test
  void aWildcardTakesNoDatesAndNoTickBoxes() {
    CountingRules rules = rules(items("201", "401", "1"), Match.PREFIX);
    Tally tally =
        count("patient,dx_1,dx_poa_1,dx_year\na,4019,1,2014\n", rules, with().codeColumn("dx_*"));
    assertThat(tally.counts()).containsExactly(0, 1, 0);
    assertRefused(
        () -> count("patient,dx_1,dx_on\na,4019,20140302\n", rules, with().codeColumn("dx_*")),
        "\"dx_on\"",
        "--code-column");
    assertRefused(
        () -> count("patient,dx_1,dx_chronic\na,4019,1\n", rules, with().codeColumn("dx_*")),
        "\"dx_chronic\"");
  }

  @Test
  void anExportThatSaysThatItIsCutShortIsRefused() {
    assertRefused(
        () -> count("patient,code\na,E11\nResults were truncated at 1 row\n"),
        "row 3",
        "only part");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a\t\"Faint\" at noon\tE11\nb\tx\tI10\n",
        "a\t\"faint\tE11\nb\t5\"\tI10\n",
        "a\t\"\tE11\r\nb\t\"\tI10",
        "a\t\"two\nlines\"\tE11\nb\t\"a\tb\"\t\"I10\"\n",
        "a\t\"he said \"\"no\"\"\"\tE11\nb\t\"x\" y\t\"I10\"\n"
      })
  void quotesInTabOrPipeSeparatedTextMayBeOnlyCharacters(String rows) {
    for (char delimiter : new char[] {'\t', '|'}) {
      assertThat(count(("patient\tnote\tcode\n" + rows).replace('\t', delimiter)).counts())
          .containsExactly(1, 1, 0);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "condition_occurrence_id,person_id,condition_concept_id,condition_start_date,condition_start_datetime,condition_end_date,condition_type_concept_id,condition_source_value,condition_source_concept_id\n9,1,201826,2024-03-01,,2025-01-01,32020,E11,1567956\n",
        "drug_exposure_id,person_id,drug_concept_id,drug_exposure_start_date,drug_exposure_end_date,verbatim_end_date,drug_source_value\n9,1,201826,2024-03-01,2025-01-01,,E11\n",
        "DIAGNOSISID,PATID,ENCOUNTERID,ENC_TYPE,ADMIT_DATE,PROVIDERID,DX,DX_TYPE,DX_DATE,DX_SOURCE,PDX,RAW_DX\n9,1,5,IP,2024-03-01,7,E11,10,,FI,P,E11\n",
        "PRESCRIBINGID,PATID,RX_ORDER_DATE,RX_START_DATE,RX_END_DATE,RXNORM_CUI,RAW_RX_MED_NAME\n9,1,2024-03-01,2025-01-01,,E11,x\n",
        "ENCOUNTER_NUM,PATIENT_NUM,CONCEPT_CD,PROVIDER_ID,START_DATE,MODIFIER_CD,INSTANCE_NUM,VALTYPE_CD,END_DATE,UPDATE_DATE,IMPORT_DATE\n5,1,ICD10CM:E11,@,2024-03-01 00:00:00,@,1,,,2025-01-01,2025-01-01\n"
      })
  void anExtractOfACommonDataModelNeedsNoFlags(String text) {
    assertThat(count(text, IN_2024, with()).counts()).containsExactly(1, 0, 0);
    if (text.contains("201826")) {
      assertThat(
              count(text, study(items("201826", "40163924"), terms -> terms.period(YEAR)), with())
                  .counts())
          .containsExactly(1, 0);
    }
  }

  @Test
  void aColumnOfCodesBesideAModelsNamesIsStillTheCode() {
    assertThat(count("patid,condition,code\n1,Diabetes,E11\n").counts()).containsExactly(1, 0, 0);
  }

  @Test
  void recordsThatOnlyTheirDaysSetApartAreNotTakenForCounts() {
    assertThat(count("seen,code,patient_id\n2024-01-05,E11,37\n2024-01-06,E11,4\n").counts())
        .containsExactly(2, 0, 0);
  }

  @Test
  void aModelsOwnSexAndBirthServeTheAttributes() {
    String text =
        "person_id,condition_concept_id,condition_source_value,condition_start_date,gender_concept_id,year_of_birth\n1,201826,E11,2024-03-01,8532,1959\n";
    assertThat(byCell(count(text, study(terms -> terms.attributes(List.of(SEX, AGE))), with())))
        .isEqualTo(Map.of("female 65.. E11", 1));
  }
}
