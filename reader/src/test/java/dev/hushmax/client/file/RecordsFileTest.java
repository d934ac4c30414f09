package dev.hushmax.client.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Item;
import dev.hushmax.api.Match;
import dev.hushmax.api.Period;
import dev.hushmax.client.file.Tally.Skip;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordsFileTest extends Samples {
  @Test
  void columnsFiltersPrefixesAndAPeriodTogetherAgreeWithPlainSets() {
    Random random = new Random(1);
    List<String> codes = List.of("E11", "E11.9", "e119", "I10", "I10.1", "J45.20", "Z99", "");
    LocalDate from = LocalDate.of(2024, 3, 1);
    LocalDate to = LocalDate.of(2024, 3, 5);
    StringBuilder text = new StringBuilder("patient_id,ward,visit_date,dx1,dx2\n");
    Set<String> pairs = new HashSet<>();
    Set<Integer> persons = new HashSet<>();
    for (int row = 0; row < 120_000; row++) {
      int person = random.nextInt(30_000);
      int ward = random.nextInt(3);
      LocalDate date = from.plusDays(random.nextInt(9) - 2);
      List<String> two = List.of(codes.get(random.nextInt(8)), codes.get(random.nextInt(8)));
      text.append(person + "," + ward + "," + date + "," + String.join(",", two) + "\n");
      persons.add(person);
      if (ward != 2 && !date.isBefore(from) && !date.isAfter(to)) {
        two.stream()
            .filter(code -> !code.isEmpty())
            .forEach(code -> pairs.add(code.substring(0, 3).toUpperCase(Locale.ROOT) + person));
      }
    }
    List<Long> progress = new ArrayList<>();
    Tally tally =
        HospitalFile.count(
            file(text.toString()),
            new CountingRules(ITEMS, Match.PREFIX, new Period(from, to), 1_000_000),
            with().codeColumn("dx*").where("ward", "0").where("Ward", "1").build(),
            progress::add);
    for (Item item : ITEMS.listed()) {
      assertThat((long) byCode(tally).get(item.code()))
          .isEqualTo(pairs.stream().filter(pair -> pair.startsWith(item.code())).count());
    }
    assertThat(tally.persons()).hasValue(persons.size());
    assertThat(tally.personsCounted())
        .hasValue(
            pairs.stream()
                .filter(pair -> !pair.startsWith("Z"))
                .map(pair -> pair.substring(3))
                .distinct()
                .count());
    assertThat(tally.prefixes().get("E11")).containsExactly("E11", "E11.9", "e119");
    assertThat(progress).containsExactly(100_000L);
  }

  @Test
  void withOneRowPerPersonARowStillCountsOnceForAnItem() {
    Tally tally =
        count(
            "dx1,dx2\nE11.9,E11.2\nE11,I10\n",
            PREFIX,
            with().codeColumn("dx1,dx2").oneRowPerPerson(true));
    assertThat(tally.counts()).containsExactly(2, 1, 0);
  }

  @Test
  void aPersonColumnIsUsedEvenIfRowsAreVouchedFor() {
    assertThat(count("patient,code\na,E11\na,E11\n", EXACT, with().oneRowPerPerson(true)).counts())
        .containsExactly(1, 0, 0);
  }

  @Test
  void aMissingPersonIsNobody() {
    Tally tally =
        count(
            "patient,code\na,E11\nNULL,E11\nb,E11\n,E11\n a ,E11\n",
            EXACT,
            with().blanks(ReadOptions.Blanks.EMPTY));
    assertThat(tally.counts()).containsExactly(2, 0, 0);
    assertThat(tally.persons()).hasValue(2);
    assertThat(tally.skipped()).isEqualTo(Map.of(Skip.NO_PERSON, 2L));
  }

  @Test
  void aBlankPersonIsNeitherDroppedNorFilledInUnasked() {
    String text = "patient,date,code\na,2024-01-05,I10\n,,E11\nb,,I10\nc,2024-02-01,\nc,,J45\n";
    CountingRules rules = study(terms -> terms.period(YEAR));
    assertRefused(() -> count(text, rules, with().allowUnknown(true)), "row 3", "--blanks above");
    Tally filled = count(text, rules, with().blanks(ReadOptions.Blanks.ABOVE));
    assertThat(filled.counts()).containsExactly(1, 1, 1);
    assertThat(filled.warnings()).singleElement().asString().contains("no date", "(1)");
    assertThat(
            count(
                    "code,patient\nE11,a\n,b\nI10,a\n",
                    EXACT,
                    with().blanks(ReadOptions.Blanks.ABOVE))
                .counts())
        .containsExactly(2, 1, 0);
  }

  @ParameterizedTest
  @CsvSource({"p1,P1", "007,7", "7,007", "007,0007", "P007,P7", "ab-12,AB12", "AB012,ab-12"})
  void identifiersThatMayBeOnePersonAreRefusedUntilAFlagSays(String first, String second) {
    String text = "patient,code\n" + first + ",E11\n" + second + ",E11\n";
    assertRefused(() -> count(text), "row 3", "--person-ids");
    assertThat(count(text, EXACT, with().personIds(ReadOptions.PersonIds.LOOSE)).counts()[0])
        .isEqualTo(1);
    assertThat(count(text, EXACT, with().personIds(ReadOptions.PersonIds.EXACT)).counts()[0])
        .isEqualTo(2);
  }

  @Test
  void twoSpellingsThatAreJoinedAreReported() {
    assertThat(count("patient,code\n7,E11\n7.0,E11\n").warnings())
        .singleElement()
        .asString()
        .contains("row 3", "counted once");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "code,patient_id\nE11,2001\nI10,2002\nJ45,2001\n",
        "code,sex,mrn\nE11,F,5107\nI10,M,5131\nJ45,F,5102\n",
        "diagnosis,age,patient_id\nE11,34,17\nI10,71,4\nJ45,12,230\n"
      })
  void aFewRecordsWithThePersonLastAreNotTakenForCounts(String text) {
    assertThat(count(text).counts()).containsExactly(1, 1, 1);
  }

  @ParameterizedTest
  @CsvSource({
    "comorbidity_codes,I10,E11",
    "Sekund\u00e4r-Kode,I10,E11",
    "cause,I10,K21.9",
    "extra,I10,I10",
    "cause_code,I10,K21",
    "diagnosis,I10,Z99",
    "other_dx_list,4019,25000"
  })
  void aSecondColumnOfCodesIsRefusedWhetherOrNotTheyAreListed(
      String header, String read, String unread) {
    String text = "patient,code," + header + "\na," + read + ",\nb,J45," + unread + "\n";
    assertRefused(() -> count(text), header, "--code-column");
    assertThat(count(text, EXACT, with().codeColumn("code")).counts()[2]).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "ward,B12",
    "ward_code,B12",
    "zip_code,90210",
    "diagnosis,Asthma",
    "category,J45",
    "dx_year,2024"
  })
  void otherColumnsAreNotTakenForASecondOne(String header, String cell) {
    assertThat(
            count("patient,code," + header + "\na,J45.9," + cell + "\n", PREFIX, with()).counts())
        .containsExactly(0, 0, 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1 << 16, 1 << 20})
  void textThatEndsWhereASpreadsheetDoesIsRefusedUntilVouchedFor(int rows) {
    String text = "patient,code\n" + "a,E11\n".repeat(rows - 1);
    assertRefused(() -> HospitalFile.count(file(text), EXACT, with().build()), "--whole-export");
    assertThat(HospitalFile.count(file(text), EXACT, with().wholeExport(true).build()).counts()[0])
        .isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"E11.9;I10", "E11.9|I10", "\"E11.9, I10\"", "E11.9 I10"})
  void everyCodeInACellCounts(String cell) {
    assertThat(count("patient,code\na," + cell + "\n", PREFIX, with()).counts())
        .containsExactly(1, 1, 0);
  }

  @ParameterizedTest
  @CsvSource({
    "EXACT,e119,E11.9 E11,E11.9",
    "EXACT,E11.9,E119 E11,E119",
    "EXACT,ab,AB ab,ab",
    "EXACT,Ab,AB ab,",
    "EXACT,25.01,250.1 X,",
    "EXACT,845,00845 X,",
    "EXACT,2500.0,2500 25000,2500",
    "EXACT,250.0,250 X,",
    "EXACT,'250,83',250.83 250,250.83",
    "EXACT,'314,529,007',314529007 314,314529007",
    "PREFIX,E11.91,E E11 E11.9,E11.9",
    "PREFIX,E1191,E11 E11.9,E11.9",
    "PREFIX,E11.9,E11 E119,E119",
    "PREFIX,E1,E11 X,",
    "PREFIX,38.9,38 389,38",
    "PREFIX,1.09399E+16,109 X,",
    "PREFIX,None,N X,",
    "PREFIX,NA,NA X,NA",
    "PREFIX,D51 Vitamin B12,D51 B12,D51"
  })
  void aCodeFindsItsOneItemOrNone(Match match, String code, String list, String item) {
    Tally tally =
        count(
            "patient;code\na;" + code + "\n",
            rules(items(list.split(" ")), match),
            with().allowUnknown(true));
    assertThat(byCode(tally)).isEqualTo(item == null ? Map.of() : Map.of(item, 1));
  }

  @Test
  void aCodeThatLostItsZerosIsReported() {
    Tally tally =
        count("patient,code\na,845\nb,4019\n", rules(items("00845", "4019"), Match.EXACT), with());
    assertThat(tally.warnings()).singleElement().asString().contains("\"845\"", "spreadsheet");
  }

  @Test
  void aMistypedFilterIsNotTakenForNoCases() {
    String text = "patient,code,sex\na,E11,Female\nb,E11,Male\n";
    assertRefused(
        () -> count(text, EXACT, with().where("sex", "F")), "no row passes --where", "\"Female\"");
    assertThat(count(text, EXACT, with().where("sex", "female").where("sex", "M")).warnings())
        .singleElement()
        .asString()
        .contains("No row has \"m\"");
  }
}
