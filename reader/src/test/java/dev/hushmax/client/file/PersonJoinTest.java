package dev.hushmax.client.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Attribute;
import dev.hushmax.api.Periods;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A table of persons beside tables of records. */
class PersonJoinTest extends Samples {
  private static final CountingRules GROUPS = study(terms -> terms.attributes(List.of(SEX, AGE)));
  private static final String EVENTS = "patient,date,code\na,2024-03-01,E11\nb,2024-03-01,I10\n";

  private Tally join(CountingRules rules, ReadOptions.Builder options, String... tables) {
    List<Path> files = new ArrayList<>();
    try {
      for (String table : tables) {
        files.add(
            Files.writeString(dir.resolve("t" + files.size() + ".csv"), table.replace('/', '\n')));
      }
    } catch (IOException e) {
      throw new AssertionError(e);
    }
    return HospitalFile.count(Sources.of(files), rules, options.build());
  }

  @Test
  void inAnyOrderTheCellsAreThoseOfTheTablesJoinedBeforehand() {
    Random random = new Random(4);
    List<String> values = new ArrayList<>();
    List<String> persons = new ArrayList<>(List.of("mrn,sex,dob,site\n", "mrn,sex,dob,site\n"));
    for (int person = 0; person < 600; person++) {
      values.add(
          List.of("F", "M", "").get(random.nextInt(5) % 3)
              + ","
              + YEAR.from().minusYears(random.nextBoolean() ? 18 : 65).plusDays(random.nextInt(366))
              + ","
              + random.nextInt(3));
      persons.set(person % 2, persons.get(person % 2) + person + "," + values.get(person) + "\n");
    }
    StringBuilder events = new StringBuilder("mrn,date,ward,code\n");
    StringBuilder joined = new StringBuilder("mrn,date,ward,code,sex,dob,site\n");
    for (int row = 0; row < 3000; row++) {
      int person = random.nextInt(500);
      String event =
          person
              + ","
              + YEAR.from().plusDays(random.nextInt(400) - 20)
              + ","
              + random.nextInt(3)
              + ","
              + ITEMS.item(random.nextInt(3)).code();
      events.append(event).append('\n');
      joined.append(event).append(',').append(values.get(person)).append('\n');
    }
    CountingRules rules =
        study(
            terms ->
                terms
                    .attributes(List.of(Attribute.of("ward", List.of("0", "1")), SEX, AGE))
                    .period(YEAR)
                    .periods(Periods.QUARTER)
                    .countPersons(true)
                    .cohort(Map.of("age", List.of("18.."))));
    ReadOptions.Builder options = with().where("site", "0").where("site", "1");
    int[] expected = join(rules, options, joined.toString()).cells();
    assertThat(IntStream.of(expected).filter(cell -> cell > 0).count()).isGreaterThan(200);
    for (int place = 0; place <= persons.size(); place++) {
      List<String> tables = new ArrayList<>(persons);
      tables.add(place, events.toString());
      assertThat(join(rules, options, tables.toArray(String[]::new)).cells()).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "person_id,condition_concept_id,condition_start_date,condition_source_value/1,9,2024-03-01,E11;person_id,gender_concept_id,year_of_birth,month_of_birth,day_of_birth,birth_datetime,race_concept_id,person_source_value/1,8532,1959,3,2,,8527,x;female 18..64",
        "person_id,condition_concept_id,condition_start_date,condition_source_value/1,9,2024-03-01,E11;person_id,gender_concept_id,year_of_birth,month_of_birth/1,8507,1959.0,;male 65..",
        "PATID,ADMIT_DATE,DX,DX_TYPE/p1,2024-03-01,E11,10;PATID,BIRTH_DATE,BIRTH_TIME,SEX,HISPANIC,RACE/p1,01MAR1959,10:00,F,N,05;female 65..",
        "subject_id,hadm_id,seq_num,icd_code,icd_version/1,5,1,E11,10;subject_id,gender,anchor_age,anchor_year,anchor_year_group,dod/1,M,64,2180,2014 - 2016,;male 18..64",
        "subject_id,chartdate,icd_code/1,2182-01-05,E11;subject_id,gender,anchor_age,anchor_year/1,M,64,2180;male 65..",
        "subject_id,chartdate,icd_code/1,2150-01-05,E11;ROW_ID,SUBJECT_ID,GENDER,DOB/9,1,F,1850-01-05 00:00:00;female 65..",
        "PATIENT_NUM,CONCEPT_CD,START_DATE/1,ICD10CM:E11,2024-03-01;PATIENT_NUM,BIRTH_DATE,SEX_CD,AGE_IN_YEARS_NUM/1,2006-06-01,F,20;female 0..17",
        "patient,date,code/a,2024-03-01,E11;patient,sex,age,dob/a,M,19,2007-05-05;male 0..17",
        "patient,date,code/a,2024-03-01,E11;patient,sex_code,birth_year,birth_month,birth_day/a,M,2006,12,1;male 0..17",
        "START,PATIENT,CODE/2024-03-01,a1,E11;Id,BIRTHDATE,DEATHDATE,GENDER/a1,2010-01-01,,M;male 0..17"
      })
  void theCommonModelsNeedNoFlags(String events, String persons, String group) {
    Tally tally = join(GROUPS, with(), persons, events);
    assertThat(byCell(tally)).containsOnlyKeys(group + " E11");
    assertThat(tally.warnings()).isEmpty();
    assertThat(tally.properties())
        .allMatch(property -> persons.contains(String.valueOf(property.column())));
  }

  @Test
  void severalTablesMayEachLendAColumnAndTheRecordsOwnComesFirst() {
    String sexes = "patient,sex,age/a,F,1/b,M,1";
    assertThat(byCell(join(GROUPS, with(), "patient,age,code/a,70,E11", sexes)))
        .containsOnlyKeys("female 65.. E11");
    assertThat(
            byCell(
                join(
                    GROUPS,
                    with().column("sex", "s"),
                    "patient,s/a,F/b,M",
                    EVENTS,
                    "patient,age/b,3/a,30")))
        .containsOnlyKeys("female 18..64 E11", "male 0..17 I10");
    assertRefused(
        () -> join(GROUPS, with(), sexes, EVENTS, "patient,age,code/a,70,E11"),
        "t2.csv",
        "every table");
  }

  @Test
  void aMissingPersonCountsAsOtherAndIsReportedUnlessMostAreMissing() {
    Tally tally = join(GROUPS, with(), EVENTS, "patient,sex,age/a,F,30/z,M,30");
    assertThat(byCell(tally)).containsOnlyKeys("female 18..64 E11", "other other I10");
    assertThat(tally.warnings()).singleElement().asString().contains("(1 of 2)");
    assertRefused(
        () -> join(GROUPS, with(), EVENTS, "patient,sex,age/z,M,30"),
        "(2 of 2)",
        "--allow-unknown");
  }

  @Test
  void aTableOfPersonsThatIsInDoubtIsRefused() {
    String one = "patient,sex,age/a,F,30/b,M,30";
    assertRefused(() -> join(GROUPS, with(), EVENTS, one + "/a,M,30"), "t1.csv", "row 4 repeats");
    assertRefused(() -> join(GROUPS, with(), EVENTS, one, one), "t2.csv", "row 2 repeats");
    assertRefused(() -> join(GROUPS, with(), EVENTS, one + "/A,M,30"), "--person-ids");
    assertRefused(
        () -> join(EXACT, with(), EVENTS, "patient,x/c,E11.9"), "t1.csv", "--code-column");
    assertRefused(() -> join(GROUPS, with(), EVENTS, "patient,sex/a,F"), "t0.csv", "--column age=");
    assertRefused(
        () -> join(GROUPS, with(), "patient,code/a,E11", "patient,sex,dob/a,F,1950-01-01"),
        "t0.csv",
        "--date-column");
    assertRefused(() -> join(GROUPS, with(), one), "--code-column");
  }

  @Test
  void aSecondTableOfRecordsIsNotPassedOverAsOneOfPersons() {
    assertRefused(() -> join(EXACT, with(), EVENTS, "patient,cause/c,K21/d,K22"), "\"cause\"");
    assertRefused(
        () -> join(EXACT, with().codeColumn("code"), EVENTS, "patient,dx/c,E11/d,I10"),
        "one header");
    assertThat(join(EXACT, with().codeColumn("code"), EVENTS, "patient,code/c,E11/d,I10").counts())
        .containsExactly(2, 2, 0);
  }

  @Test
  void aFileThatStandsAloneIsRefusedForAMissingColumnBeforeItsRowsAreRead() {
    assertRefused(() -> join(GROUPS, with(), "patient,code/#REF!,E11"), "--column sex=");
  }

  @Test
  void theOrderOfDayAndMonthInBirthsIsSettledOnlyByTwoPersons() {
    String persons = "patient,sex,dob/a,F,01.04.1959/b,M,13.01.2020";
    assertRefused(() -> join(GROUPS, with(), EVENTS, persons), "row 2", "--date-order");
    assertThat(byCell(join(GROUPS, with(), EVENTS, persons + "/c,M,14.01.2020")))
        .containsKey("female 18..64 E11");
  }

  @Test
  void aPersonsRowThatReadsLikeAHeaderChangesNobodyElsesValues() {
    String persons = "patient,sex,age,note/p1,F,30,x/p2,code,patient,count";
    assertThat(byCell(join(GROUPS, with(), "patient,code/p1,E11", persons)))
        .containsOnlyKeys("female 18..64 E11");
  }
}
