package dev.hushmax.api.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.StudyRequest;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RangesTest {
  private static String taken(String list, String pattern) {
    List<String> codes = List.of(list.split(" "));
    JobRequest job = JobRequest.builder(BigDecimal.ONE).among(List.of(pattern)).build();
    return new ItemChoice(codes.size(), codes)
        .taken(job).stream().mapToObj(codes::get).collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      041.4 390 401.9 428.23 459.9 460 V45.1 | 390..459    | 390 401.9 428.23 459.9
      0414 390 4019 42823 4599 460 V451      | 390..459    | 390 4019 42823 4599
      41.4 390 401.9 428.23 459.9 460 V45.1  | 390-459     | 390 401.9 428.23 459.9
      4019 42823 25000                       | 390..459    | 4019 42823
      0414 00845 042 1390 1400 4019          | 001..139    | 0414 00845 042 1390
      0414 00845 042 1390 1400 4019          | 1-139       | 0414 00845 042 1390
      0414 4019 40591 4100 I10 E119          | 401.0..405  | 4019 40591
      041.4 401.9 405.91 410.0               | 4010..4059  | 401.9 405.91
      25000 25001 25010 0414                 | 250.0*      | 25000 25001
      38 38.9 389 250.01                     | 038*        | 38 38.9
      4019 V1582 V8801 E8497                 | v01-v91     | V1582 V8801
      401.9 E849.7 E950.0 E84.0 E11.9        | E800-E999   | E849.7 E950.0
      401.9 E849.7 E950.0 E84.0 E11.9        | E00..E89    | E84.0 E11.9
      H99 I10 I99.8 J00                      | I00-I99     | I10 I99.8
      H99 I10 I998 J00                       | i00 – i99   | I10 I998
      H99 I10 I998 J00                       | i00..I99    | I10 I998
      E11.9 E11.2 I10                        | e11*        | E11.9 E11.2
      E11.9 E11.2 I10                        | E11.x       | E11.9 E11.2
      E11.9 E11.2 I10                        | i10         | I10
      A10BA02 A11CC05 C09AA05                | a10-a11     | A10BA02 A11CC05
      C00-C97 C50 I10                        | c00-c97     | C00-C97
      b31.. B31.. B311.                      | b31*        | b31..
      998 999 1000 1001 1002                 | 999..1001   | 999 1000 1001
      400 4019 860975 197361                 | 390..459    | 400
      00100 01999 0001F 99213 99215          | 99201-99214 | 99213
      """)
  void aPatternMeansTheSameHoweverItAndTheListAreSpelt(String list, String pattern, String taken) {
    assertThat(taken(list, pattern)).isEqualTo(taken);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      390 4019 25000     | 390..459 | 390..459.9     | 390 4019
      390 4019 25000     | 390..459 | 000390..000459 | 390
      401.9 40490 250.0  | 390..459 | 390..459.9     | 401.9 40490
      0017 0353 3521 389 | 35..39   | 035..039.9     | 0353
      42 414 4019 V451   | 390..459 | 000390..000459 | 414
      """)
  void aRangeInDoubtIsRefusedWithAWayOutThatWorks(
      String list, String range, String wayOut, String taken) {
    assertThatThrownBy(() -> taken(list, range))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(wayOut);
    assertThat(taken(list, wayOut)).isEqualTo(taken);
  }

  @Test
  void aRangeOverCodesOfEitherRevisionIsRefused() {
    assertThatThrownBy(() -> taken("4019 I10 E119 E8497", "E00..E89"))
        .hasMessageContaining("\"E8497\" could be of either");
    assertThat(taken("4019 I10 E119 E8497", "E00..E79")).isEqualTo("E119");
  }

  @ParameterizedTest
  @CsvSource({"i00-i99,1", "anti-viral,0", "glucose 10%,0", "I10,0", "I99..I0,0"})
  void aSearchTellsPatternsFromWords(String search, int found) {
    ItemChoice items = new ItemChoice(2, List.of("E11", "I10"));
    assertThat(items.takenByPattern("search", search).cardinality()).isEqualTo(found);
  }

  @Test
  void rangesWithADashAreHeldToTheLimitOnRanges() {
    List<String> ranges = IntStream.rangeClosed(1, 501).mapToObj(end -> "0-" + end).toList();
    JobRequest job = JobRequest.builder(BigDecimal.ONE).among(ranges).build();
    assertThatThrownBy(() -> new ItemChoice(1000, List.of()).taken(job))
        .hasMessageContaining("to 500");
  }

  @Test
  void aNewStudysSetsAreRespeltAndStoredOnesAreNot() {
    List<String> typed = List.of("I00-I99", "e11*", "c00..c97", "2345-7", "12345-6789");
    ItemList list = ItemList.of(List.of(new Item("a", "", typed), new Item("b", "")));
    assertThat(list.item(0).codes()).isEqualTo(typed);
    assertThat(StudyRequest.builder("S", list, BigDecimal.ONE).build().itemList().item(0).codes())
        .containsExactly("I00..I99", "E11*", "C00..C97", "2345-7", "12345-6789");
  }
}
