package dev.hushmax.client.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.hushmax.api.Attribute;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Match;
import dev.hushmax.api.Periods;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupsFileTest extends Samples {
  private static final CountingRules BY_SEX = study(terms -> terms.attributes(List.of(SEX)));
  private static final CountingRules BY_AGE = study(terms -> terms.attributes(List.of(AGE)));
  private static final CountingRules BY_ALL =
      study(
          terms ->
              terms
                  .attributes(List.of(SEX, AGE))
                  .period(YEAR)
                  .periods(Periods.QUARTER)
                  .countPersons(true));

  private record Visit(int person, String sex, int age, LocalDate day, String ward, String code) {}

  @Test
  void everyCellAgreesWithPlainSetsUnderTheEarliestRecordRule() {
    Random random = new Random(2);
    List<Visit> visits = new ArrayList<>();
    StringBuilder text = new StringBuilder("patient_id,sex,age,date,ward,code\n");
    for (int row = 0; row < 20_000; row++) {
      Visit visit =
          new Visit(
              random.nextInt(4000),
              List.of("female", "male", "female", "male", "").get(random.nextInt(5)),
              random.nextInt(90),
              YEAR.from().plusDays(random.nextInt(45) * 10 - 40),
              random.nextInt(5) == 0 ? "b" : "a",
              List.of("E11", "I10", "J45", "Z99").get(random.nextInt(4)));
      visits.add(visit);
      text.append(
          "%d,%s,%d,%s,%s,%s\n"
              .formatted(visit.person, visit.sex, visit.age, visit.day, visit.ward, visit.code));
    }
    visits.removeIf(visit -> visit.ward.equals("b") || visit.day.getYear() != 2024);
    Map<Integer, Visit> earliest = new HashMap<>();
    visits.forEach(
        visit ->
            earliest.merge(
                visit.person, visit, (kept, later) -> later.day.isBefore(kept.day) ? later : kept));
    Map<String, Set<Integer>> expected = new HashMap<>();
    for (Visit visit : visits) {
      Visit first = earliest.get(visit.person);
      String group =
          (first.sex.isEmpty() ? "other" : first.sex) + (first.age < 65 ? " 18..64 " : " 65.. ");
      for (String slice : List.of("all", "2024-Q" + (visit.day.getMonthValue() + 2) / 3)) {
        for (String cell : List.of(visit.code, "persons")) {
          if (first.age >= 18 && !cell.equals("Z99")) {
            expected
                .computeIfAbsent(group + slice + " " + cell, key -> new HashSet<>())
                .add(visit.person);
          }
        }
      }
    }
    CountingRules adults =
        study(
            terms ->
                terms
                    .attributes(List.of(SEX, AGE))
                    .period(YEAR)
                    .periods(Periods.QUARTER)
                    .countPersons(true)
                    .cohort(Map.of("age", List.of("18.."))));
    Tally tally = count(text.toString(), adults, with().where("ward", "a"));
    assertThat(byCell(tally))
        .isEqualTo(
            expected.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, cell -> cell.getValue().size())));
    assertThat(tally.personsOutsideCohort())
        .isEqualTo(earliest.values().stream().filter(visit -> visit.age < 18).count());
    assertThat((long) tally.counts()[0])
        .isEqualTo(
            visits.stream()
                .filter(visit -> visit.code.equals("E11") && earliest.get(visit.person).age >= 18)
                .map(Visit::person)
                .distinct()
                .count());
  }

  @Test
  void withoutAPeriodTheEarliestDateStillDecidesAndOtherwiseTheFirstRow() {
    assertThat(
            byCell(
                count(
                    "patient,age,date,code\na,65,2024-05-01,E11\na,64,2023-05-01,Z99\n",
                    BY_AGE,
                    with())))
        .isEqualTo(Map.of("18..64 E11", 1));
    assertThat(byCell(count("patient,age,code\na,65,E11\na,64,I10\n", BY_AGE, with())))
        .isEqualTo(Map.of("65.. E11", 1, "65.. I10", 1));
  }

  @Test
  void anOpenOrderOfDayAndMonthIsRefusedWhereDatesDecideAGroup() {
    String text = "patient,age,date,code\na,64,01/02/2024,E11\na,65,02/01/2024,I10\n";
    assertRefused(() -> count(text, BY_AGE, with()), "--date-order");
    assertThat(byCell(count(text, BY_AGE, with().dateOrder(ReadOptions.DateOrder.DMY))))
        .containsOnlyKeys("65.. E11", "65.. I10");
    assertRefused(
        () -> count("patient,dob,date,code\na,01/04/1959,2024-03-01,E11\n", BY_AGE, with()),
        "01/04/1959",
        "--date-order");
  }

  @Test
  void aDateThatSpansSlicesCountsOnlyInAll() {
    assertThat(
            byCell(
                count(
                    "patient,sex,age,date,code\na,male,7,2024,E11\na,male,7,202405,I10\n",
                    BY_ALL,
                    with())))
        .containsOnlyKeys(
            "male 0..17 all E11",
            "male 0..17 all I10",
            "male 0..17 all persons",
            "male 0..17 2024-Q2 I10",
            "male 0..17 2024-Q2 persons");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "17.9;0..17",
        "17,9;0..17",
        "18.0;18..64",
        "064Y;18..64",
        "70 years;65..",
        "6 months;0..17",
        "<1;0..17",
        ">89;65..",
        "90+;65..",
        "[0-10);0..17",
        "[60-65);18..64",
        "(17, 64];18..64",
        "20 to 29;18..64",
        "18..64;18..64",
        "[60-70);other",
        "60-65;other",
        "-1;other",
        "999;other",
        "7001;0..17",
        "7007;0..17",
        "780 months;65..",
        "6573 days;0..17",
        "6574 days;18..64",
        "12-23 months;0..17",
        "17y 11m;0..17",
        "8 DEC;65..",
        "?;other"
      })
  void aNumberOrARangeFindsTheBandThatHoldsAllOfIt(String age, String band) {
    assertThat(
            byCell(count("patient\tage\tcode\na\t" + age + "\tE11\nb\t1\tI10\n", BY_AGE, with())))
        .containsKey(band + " E11");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "age,age_unit;20,months;0..17",
        "age,age_unit;20,;18..64",
        "AGE,AGE_COD;70,DY;0..17",
        "age,AGEU;70,YEARS;65..",
        "Age (months);240;18..64",
        "age_in_days;70;0..17",
        "AgeMonths;70;0..17",
        "age_years;70;65..",
        "age,unit;20,months;0..17",
        "age,unit;20,ICU;18..64",
        "age,AgeUnits;30,Weeks;0..17",
        "dob;1900-01-01;other",
        "dob;2024-03-02;other",
        "anchor_age,anchor_year;63,2022;65.."
      })
  void anAgeIsReadInTheUnitThatItsTableGives(String header, String cells, String band) {
    String text = "patient,date,code," + header + "\na,2024-03-01,E11," + cells + "\n";
    assertThat(byCell(count(text, BY_AGE, with()))).containsOnlyKeys(band + " E11");
  }

  @ParameterizedTest
  @CsvSource({
    "Age in months at admission,0..17",
    "Alter (Monate),0..17",
    "Age on admission day,65..",
    "aged,65.."
  })
  void aHeaderNamesAUnitOnlyWhereItMeansOne(String header, String band) {
    assertThat(
            byCell(
                count(
                    "patient,code," + header + "\na,E11,70\n",
                    BY_AGE,
                    with().column("age", header))))
        .containsOnlyKeys(band + " E11");
  }

  @Test
  void aStudyMayCountAgesInMonths() {
    CountingRules rules =
        study(
            terms -> terms.attributes(List.of(Attribute.banded("age_months", List.of(0, 6, 24)))));
    assertThat(
            byCell(
                count(
                    "patient,age_months,code\na,7,E11\nb,3 years,I10\nc,130,J45\n", rules, with())))
        .containsOnlyKeys("6..23 E11", "24.. I10", "24.. J45");
  }

  @Test
  void anAgeThatCannotBeWorkedOutIsRefused() {
    assertRefused(
        () -> count("patient,age,age_unit,code\na,3,802,Z99\n", BY_AGE, with()),
        "row 2",
        "age_unit");
    assertRefused(
        () -> count("patient,dob,code\na,1950-01-01,E11\n", BY_AGE, with()), "--date-column");
    assertRefused(
        () -> count("patient,age,code\na,adult,E11\n", BY_AGE, with()), "--value", "adult");
  }

  @Test
  void theUsualSpellingsOfTheSexesAreReadUnlessTheColumnHasOtherCodes() {
    assertThat(byCell(count("patient,gender,code\na,F,E11\nb,m,I10\nc,U,J45\n", BY_SEX, with())))
        .containsOnlyKeys("female E11", "male I10", "other J45");
    assertRefused(
        () -> count("patient,sex,code\na,M,E11\nb,M,E11\nc,H,E11\n", BY_SEX, with()),
        "\"H\"",
        "--value");
  }

  @Test
  void aMissingColumnAndUnknownSpellingsAreRefusedWithTheChoices() {
    String text = "patient,sexe,code\na,Femme,E11\nb,Homme,E11\nc,Female,I10\n";
    UnsettledException column =
        catchThrowableOfType(UnsettledException.class, () -> count(text, BY_SEX, with()));
    assertThat(column).hasMessageContainingAll("export: ", "--column sex=");
    assertThat(column.attribute()).isEqualTo("sex");
    assertThat(column.choices()).containsExactly("patient", "sexe", "code");
    UnsettledException values =
        catchThrowableOfType(
            UnsettledException.class,
            () -> count(text, BY_SEX, with().column("sex", "sexe").allowUnknown(true)));
    assertThat(values).hasMessageContaining("2 of 3");
    assertThat(values.flag()).isEqualTo("--value");
    assertThat(values.choices()).containsExactly("Femme", "Homme");
    Tally tally =
        count(
            text,
            BY_SEX,
            with()
                .column("sex", "sexe")
                .value("sex", "femme", "female")
                .value("sex", "Homme", "male"));
    assertThat(tally.properties().get(0).persons())
        .isEqualTo(Map.of("female", 2L, "male", 1L, "other", 0L));
    assertRefused(
        () -> count(text, BY_SEX, with().value("sex", "F", "woman")), "--value", "\"female\"");
    assertRefused(
        () -> count(text, BY_SEX, with().column("race", "gender")), "--column", "\"sex\"");
  }

  @Test
  void aCohortNeedsItsColumnAndLeavesOutPersonsWithNoValue() {
    CountingRules women = study(terms -> terms.cohort(Map.of("sex", List.of("female"))));
    assertThat(
            count(
                    "patient,sex,code\na,female,E11\nb,,E11\nb,female,E11\nc,male,E11\n",
                    women,
                    with())
                .counts())
        .containsExactly(1, 0, 0);
    assertRefused(() -> count("patient,code\na,E11\n", women, with()), "cohort", "--column sex=");
    assertRefused(() -> count("patient,sex,code\na,2,E11\n", women, with()), "\"2\"", "--value");
    Tally empty = count("patient,sex,code\na,male,E11\n", women, with());
    assertThat(empty.cells()).containsOnly(0);
    assertThat(empty.warnings()).singleElement().asString().contains("No person is in the cohort");
  }

  @Test
  void aRangeThatTheCohortCutsThroughIsLeftOutAndReported() {
    Tally tally =
        count(
            "patient,age,code\na,10-19,E11\nb,20-29,E11\nc,0-9,E11\n",
            study(terms -> terms.cohort(Map.of("age", List.of("18..")))),
            with());
    assertThat(tally.counts()).containsExactly(1, 0, 0);
    assertThat(tally.warnings()).singleElement().asString().contains("\"10-19\"", "--value");
  }

  @Test
  void anAgeFollowsFromABirthAndTheRecordsDate() {
    assertThat(
            byCell(
                count(
                    "patient,birth_date,date,code\na,1959-03-02,2024-03-01,E11\nb,1959-03-01,2024-03-01,E11\n",
                    BY_AGE,
                    with().column("age", "birth_date"))))
        .isEqualTo(Map.of("18..64 E11", 1, "65.. E11", 1));
  }

  @Test
  void aFilledTemplateGivesEachCellItsOwnCount() {
    StringBuilder template = new StringBuilder();
    HospitalFile.writeTemplate(BY_ALL, template);
    assertThat(template).startsWith("sex,age,period,code,label,count\nfemale,0..17,all,E11,,\n");
    int[] cells = IntStream.range(0, 240).map(cell -> 1000 - cell / 4 * 4 + cell % 4).toArray();
    int[] next = {0};
    String filled =
        Pattern.compile(",\n").matcher(template).replaceAll(end -> "," + cells[next[0]++] + "\n");
    assertRefused(() -> count(filled, BY_ALL, with()), "--one-group-per-person");
    Tally tally = count(filled, BY_ALL, with().oneGroupPerPerson(true));
    assertThat(tally.cells()).isEqualTo(cells);
    assertThat(tally.warnings()).isEmpty();
  }

  @Test
  void countsByGroupAreNeverSummedOrTakenTwice() {
    ReadOptions.Builder vouched = with().oneGroupPerPerson(true);
    CountingRules quarters = study(terms -> terms.period(YEAR).periods(Periods.QUARTER));
    assertRefused(
        () -> count("period,code,count\n2024-Q1,E11,3\n", quarters, vouched),
        "row 2",
        "never summed");
    assertThat(count("period,code,count\n2024-Q1,E11,3\nall,E11,2\n", quarters, vouched).warnings())
        .singleElement()
        .asString()
        .contains("row 2", "cannot all be right");
    assertRefused(() -> count("code,count\nE11,3\n", quarters, vouched), "--column period=");
    assertRefused(
        () -> count("period,code,count\n2024-02,E11,3\n", quarters, vouched), "\"2024-Q1\"");
    assertThat(
            byCell(
                count(
                    "period,code,count\nQ1 2024,E11,3\nAll,E11,4\n2023-Q4,E11,9\n",
                    quarters,
                    vouched)))
        .isEqualTo(Map.of("2024-Q1 E11", 3, "all E11", 4));
    assertThat(byCell(count("sex,code,count\nfemale,E11,3\nBoth sexes,E11,3\n", BY_SEX, vouched)))
        .isEqualTo(Map.of("female E11", 3));
    assertRefused(
        () -> count("sex,code,count\nfemale,E11,3\n,E11,3\n", BY_SEX, vouched),
        "row 3",
        "subtotal");
    assertThat(byCell(count("age,code,count\n20-29,E11,3\n30-39,E11,4\n", BY_AGE, vouched)))
        .isEqualTo(Map.of("18..64 E11", 7));
    assertRefused(
        () -> count("age,code,count\n20-29,E11,3\n18-64,Z99,4\n", BY_AGE, vouched),
        "row 3",
        "overlaps");
    assertRefused(
        () -> count("age,code,count\n20-29,E11,3\n20-29,E11,4\n", BY_AGE, vouched), "not added");
    assertRefused(
        () -> count("code,count\nE11,3\n", study(terms -> terms.countPersons(true)), vouched),
        "(persons)");
  }

  @Test
  void aCodeCountsForEverySetThatHasItAndAPersonOnceInEach() {
    ItemList sets =
        ItemFile.read(
            file(
                "code,label,codes\nMI,Infarction,\"I21.x, I22.x; I25.2\"\nCV,Heart,I00 - I99 390-459\nCA,Cancer,C00-C97\nCA,Cancer,D45\nE11,Diabetes,\n"));
    assertThat(sets.item(0).codes()).containsExactly("I21*", "I22*", "I25.2");
    Tally tally =
        count(
            "patient,code\na,I21.0\na,i229\nb,I252\nc,I99.8\nd,41\ne,459.9\nf,C97\ng,D45\nh,E11\ni,MI\n",
            rules(sets, Match.EXACT),
            with());
    assertThat(byCode(tally)).isEqualTo(Map.of("MI", 2, "CV", 4, "CA", 2, "E11", 1));
    assertThat(tally.prefixes().get("MI")).containsExactly("I21.0", "I252", "i229");
    Tally counts = count("code,count\nMI,5\nI21.0,4\nca,2\n", rules(sets, Match.EXACT), with());
    assertThat(byCode(counts)).isEqualTo(Map.of("MI", 5, "CA", 2));
    assertThat(counts.warnings()).singleElement().asString().contains("\"I21.0\"", "set");
    assertThat(
            byCode(count("patient,code,icd_version\na,4019,9\n", rules(sets, Match.EXACT), with())))
        .isEqualTo(Map.of("CV", 1));
  }

  @Test
  void aPersonInSeveralFilesCountsOnceInTheGroupOfTheirEarliestRecord() throws IOException {
    Path first =
        Files.writeString(dir.resolve("a.csv"), "patient,age,date,code\na,65,2024-05-01,E11\n");
    Path second =
        Files.writeString(dir.resolve("b.csv"), "icd;date;patient_id;age\nE11;2024-01-01;a;64\n");
    Path counts = Files.writeString(dir.resolve("c.csv"), "code,age,count\nE11,64,3\n");
    assertThat(
            byCell(HospitalFile.count(Sources.of(List.of(first, second)), BY_AGE, with().build())))
        .isEqualTo(Map.of("18..64 E11", 1));
    assertRefused(
        () -> HospitalFile.count(Sources.of(List.of(first, counts)), BY_AGE, with().build()),
        "c.csv",
        "only one form");
  }
}
