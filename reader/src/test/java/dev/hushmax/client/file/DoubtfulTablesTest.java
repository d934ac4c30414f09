package dev.hushmax.client.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Match;
import dev.hushmax.client.file.ReadOptions.Blanks;
import dev.hushmax.client.file.ReadOptions.PersonIds;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables that invite a wrong count are read rightly or refused, and their harmless twins pass. */
class DoubtfulTablesTest extends Samples {
  private static final CountingRules BY_AGE = study(terms -> terms.attributes(List.of(AGE)));
  private static final CountingRules BY_SEX = study(terms -> terms.attributes(List.of(SEX)));

  /** A tilde ends a line. */
  private Tally read(CountingRules rules, ReadOptions.Builder options, String... tables) {
    if (tables.length == 1) {
      return count(tables[0].replace('~', '\n'), rules, options);
    }
    List<Path> files = new ArrayList<>();
    try {
      for (String table : tables) {
        files.add(Files.writeString(dir.resolve("t" + files.size()), table.replace('~', '\n')));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return HospitalFile.count(Sources.of(files), rules, options.build());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      C50 I10    | code_system | C50.9,ICD-O-3 | C50.1,ICD-10
      C10 I10    | code_system | C10E,Read v2  | C101,ICD-10
      H33 I10    | type        | H33,CTV3      | H33,Primary
      410 428    | icd_version | 41009,8       | 41001,9
      E11 I10    | icd_version | E11,ICD-8     | E11,8
      E8419 4280 | is_icd10    | E8419,Y       | E8419,N
      E8419 4280 | icd10_flag  | E8419,1       | E8419,0
      E8419 4280 | is_icd9     | E8419,false   | E8419,true
      """)
  void aRowOfAnotherNamedSystemDoesNotCount(String list, String header, String other, String own) {
    CountingRules rules = rules(items(list.split(" ", -1)), Match.PREFIX);
    String text = "mrn,code," + header + "~a," + other + "~b," + own + "~c," + own;
    assertThat(read(rules, with(), text).counts()).containsExactly(2, 0);
    assertThat(read(rules, with().looseCodes(true), text).counts()).containsExactly(3, 0);
  }

  @Test
  void aListOfReadCodesTakesRowsThatAreMarkedAsRead() {
    CountingRules rules = rules(items("H33..", "C10E."), Match.EXACT);
    assertThat(read(rules, with(), "mrn,code,code_system~a,C10E.,Read v2").counts())
        .containsExactly(0, 1);
  }

  @Test
  void zerosBeforeALaterNumberDoNotMakeAnotherPerson() {
    String text = "mrn,code~2024-007,E11~2024-7,E11";
    assertRefused(() -> read(EXACT, with(), text), "row 3", "--person-ids exact");
    assertRefused(() -> read(EXACT, with().personIds(PersonIds.LOOSE), text), "Write them alike");
    assertThat(read(EXACT, with().personIds(PersonIds.EXACT), text).counts()[0]).isEqualTo(2);
    assertThat(read(EXACT, with(), "mrn,code~2024-007,E11~2024-070,E11~2024-700,E11").counts()[0])
        .isEqualTo(3);
  }

  @Test
  void aNumberSignDoesNotMakeAnotherPerson() {
    assertThat(read(EXACT, with(), "mrn,code~#123456,E11~123456,E11").counts()[0]).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\u3003", "\"\"\"\"", "Ditto"})
  void aDittoMarkIsNoPerson(String mark) {
    String text = "mrn,code~a1,E11~" + mark + ",I10~b1,E11~" + mark + ",I10~c1,E11";
    assertRefused(() -> read(EXACT, with(), text), "row 3", "--blanks above");
    assertThat(read(EXACT, with().blanks(Blanks.ABOVE), text).counts()).containsExactly(3, 2, 0);
    assertThat(read(EXACT, with().blanks(Blanks.EMPTY), text).counts()).containsExactly(3, 0, 0);
  }

  @Test
  void tablesWithDifferentIdentifiersAreOneNumberingOnlyIfTheHospitalSaysSo() {
    String first = "mrn,code~7,E11";
    String second = "Diagnoses~patient_id,code~7,E11~8,E11";
    String advice = "--person-column \"mrn,patient_id\"";
    assertRefused(() -> read(EXACT, with(), first, second), advice);
    assertThat(read(EXACT, with().personColumn("mrn,patient_id"), first, second).counts()[0])
        .isEqualTo(2);
    String persons = "patient_id,sex~7,F";
    assertRefused(() -> read(BY_SEX, with(), first, persons), advice);
    assertRefused(() -> read(BY_SEX, with().personColumn("mrn"), first, persons), advice);
    assertThat(byCell(read(BY_SEX, with().personColumn("mrn,chart"), first, "chart,sex~7,F")))
        .containsOnlyKeys("female E11");
    assertThat(byCell(read(BY_SEX, with(), "Pat ID,code~7,E11", persons)))
        .containsOnlyKeys("female E11");
  }

  @Test
  void countsOfAShorterTimeThanThePeriodNeedVouchingWhereverThatTimeLies() {
    CountingRules rules = study(terms -> terms.period(YEAR));
    for (String month : List.of("2024-03", "2019-03")) {
      assertRefused(
          () -> read(rules, ReadOptions.builder(), "code,date,patients~E11," + month + ",4"),
          "cover 2024-01-01 to 2024-12-31",
          "--counts-are-persons");
    }
    assertThat(read(rules, with(), "code,date,patients~E11,2024-03,4").counts()[0]).isEqualTo(4);
    String years = "code,year,patients~E11,2024,4~E11,2023,9";
    assertThat(read(rules, ReadOptions.builder(), years).counts()[0]).isEqualTo(4);
  }

  @Test
  void unitsOfTimeAwayFromTheAgeAreRefusedUntilTheirHeaderSaysWhoseTheyAre() {
    String rows = "~a,20,E11,Months~b,70,E11,Years";
    assertRefused(() -> read(BY_AGE, with(), "mrn,age,code,units" + rows), "age_unit", "stay_unit");
    assertThat(byCell(read(BY_AGE, with(), "mrn,age,code,age_unit" + rows)))
        .containsOnlyKeys("0..17 E11", "65.. E11");
    assertThat(byCell(read(BY_AGE, with(), "mrn,age,code,stay_unit" + rows)))
        .containsOnlyKeys("18..64 E11", "65.. E11");
    String tests = "mrn,age,code,units~a,20,E11,weeks~b,20,E11,mg~c,20,E11,kg";
    assertThat(byCell(read(BY_AGE, with(), tests))).containsOnlyKeys("18..64 E11");
  }

  @Test
  void theAgeOfNhanesIsInMonths() {
    assertThat(byCell(read(BY_AGE, with().column("age", "RIDAGEMN"), "mrn,RIDAGEMN,code~a,70,E11")))
        .containsOnlyKeys("0..17 E11");
  }

  @ParameterizedTest
  @CsvSource({"20-MAR-22,65..", "20-MAR-2022,other", "20-MAR-20,other", "20-MAR-19,0..17"})
  void aBirthWithoutACenturyThatIsLongAfterItsRecordIsACenturyEarlier(String birth, String band) {
    assertThat(byCell(read(BY_AGE, with(), "mrn,dob,date,code~a," + birth + ",2020-01-04,E11")))
        .containsOnlyKeys(band + " E11");
  }

  @Test
  void codesUnderTheHeaderOfAnIdentifierOrOfATextAreNotPassedOver() {
    assertRefused(
        () -> read(EXACT, with(), "mrn,code,secondary_id~a,E11,I10~b,I10,J45"),
        "secondary_id",
        "--code-column");
    assertThat(read(EXACT, with(), "mrn,code,secondary_id~a,E11,A12345~b,I10,B23456").counts())
        .containsExactly(1, 1, 0);
    CountingRules rules = rules(items("4280", "4019"), Match.EXACT);
    assertRefused(
        () -> read(rules, with(), "mrn,icd9~1,4280", "mrn,final_dx_text~3,4280~4,4019"),
        "final_dx_text",
        "--code-column");
  }

  @ParameterizedTest
  @ValueSource(strings = {"opcs", "procedure_code"})
  void proceduresBesideDiagnosesAreRefusedOnlyIfTheListCouldBeOfThem(String header) {
    String text = "mrn,icd10," + header + "~a,E11,W37.1~b,I10,K40.1";
    assertThat(read(EXACT, with(), text).counts()).containsExactly(1, 1, 0);
    CountingRules either = rules(items("W37.1", "K40.1"), Match.EXACT);
    assertRefused(() -> read(either, with().allowUnknown(true), text), header, "--code-column");
  }

  @Test
  void aTableOfPersonsMayRepeatAWholeRow() {
    String records = "mrn,code~a,E11";
    assertThat(byCell(read(BY_SEX, with(), records, "mrn,sex,town~a,F,x~b,M,x~a,F,x")))
        .containsOnlyKeys("female E11");
    assertRefused(() -> read(BY_SEX, with(), records, "mrn,sex,town~a,F,x~a,F,y"), "row 3 repeats");
  }
}
