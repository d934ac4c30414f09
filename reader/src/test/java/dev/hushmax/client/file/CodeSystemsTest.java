package dev.hushmax.client.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Match;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A list has a system, and a code counts only if its shape and its type column fit it. */
class CodeSystemsTest extends Samples {
  /** An item with a star or two dots stands for that set. */
  private static CountingRules list(String codes, Match match) {
    return rules(
        ItemList.of(
            Stream.of(codes.split(" "))
                .map(
                    code ->
                        new Item(
                            code,
                            "",
                            code.matches(".*(\\*|\\w\\.\\.\\w).*") ? List.of(code) : null))
                .toList()),
        match);
  }

  /** Each row, parted from the next by a space, is of another person. */
  private static String records(String header, String rows) {
    String[] cells = rows.split(" ");
    return IntStream.range(0, cells.length)
        .mapToObj(at -> "p" + at + "," + cells[at] + "\n")
        .collect(Collectors.joining("", "patient," + header + "\n", ""));
  }

  private String counted(String header, String rows, CountingRules rules, ReadOptions.Builder how) {
    Map<String, Integer> counts =
        byCode(count(records(header, rows), rules, how.allowUnknown(true)));
    return rules.items().listed().stream()
        .map(item -> String.valueOf(counts.getOrDefault(item.code(), 0)))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      EXACT  | E8419 4280      | dx,icdv              | E8419,10 E8419,9 4280,9           | 1 1
      EXACT  | E8419 4280      | dx,DXVER             | E8419,0 E8419,9 4280,9            | 1 1
      EXACT  | E8419 I10       | dx,icd_dgns_vrsn_cd  | E8419,0 E8419,0 E8419,9           | 2 0
      EXACT  | E8419 I10       | dx,dx_codetype       | E8419,10 E8419,09 I10,09          | 1 1
      EXACT  | E8419 4280      | dx2,dx1_type,dx2_type | E8419,9,10 E8419,10,9 E8419,10,9 | 2 0
      EXACT  | E8419 4280      | dx,px_type,dx_type   | E8419,9,10                        | 0 0
      EXACT  | E8419 4280      | icd10_code           | E8419                             | 0 0
      EXACT  | E8419 I10       | icd9,icd8            | E8419,                            | 1 0
      EXACT  | E8419 4280      | dx,version           | E8419,10 E8419,9 4280,9           | 1 1
      EXACT  | E8419 4280      | dx,ICD_VER_IND       | E8419,0 E8419,9 4280,9            | 1 1
      EXACT  | E8419 4280      | dx,src_vocabulary_id | E8419,ICD10CM E8419,ICD9CM        | 1 0
      EXACT  | E8419 I10       | dx,diag_type         | E8419,9 E8419,ICD9 I10,1          | 1 1
      EXACT  | V42* Z94* 428*  | dx,icd_version       | V420,9 V4252XA,10 V425,10 Z940,10 | 1 1 0
      EXACT  | E880* I50* 428* | dx,icd_version       | E8801,10 E8809,9                  | 1 0 0
      PREFIX | 291 428         | code,code_type       | 291,MS-DRG 2910,ICD9 428,REV      | 1 0
      EXACT  | 003 291         | code,code_type       | 291,MS-DRG 003,MS-DRG             | 1 1
      EXACT  | 00093720198 50458057930 | drug_code    | 93720198 93720198.0 50458057930.0 | 2 1
      EXACT  | A0100 I10       | code,code_system     | A0100,HCPCS A0100,ICD-10-CM       | 1 0
      EXACT  | 29046 V5869     | code                 | RXNORM:29046 ICD9:290.46          | 1 0
      EXACT  | 29046 6809      | code                 | RXNORM:29046 RXNORM:6809          | 1 1
      EXACT  | 4019 25000      | px,px_type           | 4019,09                           | 0 0
      EXACT  | 4019 3893       | px,px_type           | 4019,09 38.93,09                  | 1 1
      PREFIX | B20 F07         | code                 | B20 ICD10:B2011ZZ F07.81 F07Z9ZZ  | 1 1
      PREFIX | B21 0DT         | code                 | B2111ZZ 0DTJ4ZZ                   | 1 1
      PREFIX | S72 C44 X58     | code                 | S72001A C441021 X58XXXA           | 1 1 1
      PREFIX | C09 I10         | code                 | C09AA05 C09.1                     | 1 0
      PREFIX | C09 A10BA       | code                 | C09AA05 C09.1 A10BA02             | 1 1
      PREFIX | 440 250         | code                 | 44054006 4400 2500000             | 1 0
      PREFIX | K86 I10         | code,system          | K86,ICPC-2 K86.1,ICD-10           | 1 0
      PREFIX | G20 I10         | code                 | G20.. G20                         | 1 0
      PREFIX | BRCA TP53       | code                 | BRCA1_c.68 BRCA2                  | 2 0
      EXACT  | B20* F00..F99   | code                 | B2011ZZ F07Z9ZZ B20.1 F0781       | 1 1
      EXACT  | E00..E89 I10*   | code                 | E849.0 E84.9 E119                 | 2 0
      EXACT  | 001..139 390..459 | code               | 0414 4019 42823 401.9 V451        | 1 3
      EXACT  | 001..139 390..459 | code               | 41 38.9 414 250.01                | 2 1
      EXACT  | 001..139 390..459 | code               | ICD9:38.93 ICD9:038.9 CPT4:40490  | 1 0
      EXACT  | 4254..4259 428* | code                 | 42541 425.4 4253 4280             | 2 1
      EXACT  | 1..99 100..199 1000..1999 | code       | 50 150 1500 15000                 | 1 1 1
      EXACT  | 35..39 40..41   | procedure_code       | 3893 38.93 4011 0353              | 2 1
      EXACT  | 99201..99215 10000..19999 | code       | CPT4:99213 12001                  | 1 1
      """)
  void aCodeOfAnotherSystemDoesNotCount(
      Match match, String list, String header, String rows, String counts) {
    assertThat(counted(header, rows, list(list, match), with().codeColumn("#2"))).isEqualTo(counts);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      EXACT  | 01234567801 54321012305 | 1234-5678-01 01234-5678-01 1234567801 54321-123-05 5432112305 54321-0123-5 | 3 3
      EXACT  | 1234-5678-01 54321-123-05 | 01234567801 001234567801 54321012305 54321-0123-05 54321-1230-5 | 2 2
      EXACT  | 1234567801 5432112305   | 01234567801 54321012305 54321-123-05 | 1 2
      EXACT  | 00002143380 54321012305 | 2143380 0002-1433-80                 | 2 0
      PREFIX | 0002-1433 12345-678     | 00002143380 12345067801 12345-6789-01 | 1 1
      EXACT  | 0002-1433* 543210123*   | 00002143380 54321-123-05             | 1 1
      """)
  void anNdcCountsInEverySpelling(Match match, String list, String rows, String counts) {
    assertThat(counted("ndc", rows, list(list, match), with())).isEqualTo(counts);
  }

  @Test
  void aListThatCouldBeOfRxNormIsNotTakenForConceptIds() {
    String text =
        "person_id,drug_concept_id,drug_source_value\n1,40163924,860975\n2,1332419,197361\n";
    CountingRules rxNorm = list("860975 197361", Match.EXACT);
    assertRefused(() -> count(text, rxNorm, with()), "--code-column drug_source_value");
    assertThat(count(text, rxNorm, with().codeColumn("drug_source_value")).counts())
        .containsExactly(1, 1);
    assertThat(count(text, list("40163924 1332419", Match.EXACT), with()).counts())
        .containsExactly(1, 1);
  }

  /** The second list has none of the file's codes, so the refusal tells nothing about them. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      410 428     | 250 290     | code         | 41071 4109 42     | --codes-as-written
      038 401     | 008 250     | code         | 38.9 401.9        | --loose-codes
      V58 I10     | V01 J45     | code         | V5869 4019 I10    | icd_version
      V58 I10 428 | V01 J45 250 | code         | V5869 4019 I10    | icd_version
      E84 I10     | E03 J45     | code         | E8490 4280        | icd_version
      410 428     | 250 290     | code         | 4109.0 4280.0     | --codes-as-written
      E8419 E848  | E8000 E8001 | dx,dx_type   | E8419,9 E848,10   | --where "dx_type=9"
      """)
  void codesThatCanBeReadInTwoWaysAreRefusedWhicheverAreListed(
      String list, String otherList, String header, String rows, String wayOut) {
    for (String codes : List.of(list, otherList)) {
      assertRefused(() -> counted(header, rows, list(codes, Match.PREFIX), with()), wayOut);
    }
  }

  @Test
  void listingAPatientsWholeCellBringsNoRefusal() {
    CountingRules aimed = list("V58 J45 ICD9:V08 I10", Match.PREFIX);
    assertThat(counted("code", "4019 I10 ICD9:V08", aimed, with())).isEqualTo("0 0 1 1");
  }

  @Test
  void looseCodesGivesBackTheZerosOfADottedCode() {
    assertThat(counted("code", "38.9 38 8.45 389.9", list("038 008 389 38", Match.PREFIX), with()))
        .isEqualTo("0 0 1 2");
    assertThat(
            counted(
                "code",
                "38.9 38 8.45 389.9",
                list("038 008 389", Match.PREFIX),
                with().looseCodes(true)))
        .isEqualTo("2 1 1");
  }

  @Test
  void aStoredSetKeepsItsMeaning() {
    ItemList stored =
        ItemList.of(
            List.of(new Item("a", "", List.of("I00-I99")), new Item("b", "", List.of("e11*"))));
    assertThat(
            HospitalFile.count(
                    file(records("code", "I10 E11.9")),
                    rules(stored, Match.EXACT),
                    with().allowUnknown(true).build())
                .counts())
        .containsOnly(0);
  }
}
