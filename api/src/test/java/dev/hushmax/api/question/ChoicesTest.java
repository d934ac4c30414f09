package dev.hushmax.api.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hushmax.api.Attribute;
import dev.hushmax.api.Groups;
import dev.hushmax.api.InputException;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Period;
import dev.hushmax.api.Periods;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.api.json.Json;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChoicesTest {
  /**
   * Six groups in a slice: three of sex, each with two of age. The slices are all, 2024 and 2025.
   */
  private static final Groups GROUPS =
      StudyRequest.builder("Study", ItemList.numbered(5), BigDecimal.ONE)
          .attributes(
              List.of(Attribute.of("sex", List.of("f", "m")), Attribute.banded("age", List.of(0))))
          .period(new Period(LocalDate.of(2024, 1, 1), LocalDate.of(2025, 12, 31)))
          .periods(Periods.YEAR)
          .build()
          .terms()
          .groups();

  private static final ItemChoice CODES =
      new ItemChoice(6, List.of("41", "401", "414", "E11.9", "459", "A*"));

  private static JobRequest job(String json) {
    return Json.STRICT.readValue(
        "{\"epsilon\":1," + json.replace('\'', '"') + "}", JobRequest.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      'top':1                                                     | {}[0, 1, 2, 3, 4, 5][]
      'within':{'sex':['m'],'period':['2025']}                    | {}[14, 15][]
      'by':['sex']                                                | {sex=f}[0, 1][] {sex=m}[2, 3][] {sex=other}[4, 5][]
      'by':['sex'],'within':{'sex':['m','f'],'age':['0..']}       | {sex=f}[0][] {sex=m}[2][]
      'by':['period'],'within':{'sex':['f']}                      | {period=2024}[6, 7][] {period=2025}[12, 13][]
      'by':['period'],'within':{'sex':['f'],'period':['all']}     | {period=all}[0, 1][]
      'within':{'sex':['m']},'minus':{'sex':['f']},'by':['age']   | {age=0..}[2][0] {age=other}[3][1]
      'within':{'period':['2025'],'sex':['f']},'minus':{'period':['2024']} | {}[12, 13][6, 7]
      """)
  void namesBecomeListsOfSignedGroups(String json, String lists) {
    assertThat(
            GroupChoice.lists(GROUPS, job(json)).stream()
                .map(list -> "" + list.group() + list.added() + list.subtracted())
                .collect(Collectors.joining(" ")))
        .isEqualTo(lists);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      'by':['region']                                             | has only sex, age and period
      'by':['sex','sex']                                          | sex twice
      'within':{'sex':['x']}                                      | Choose from f, m and other
      'within':{'period':['2024','2025']}                         | would add up 2 periods
      'within':{'period':['all']},'minus':{'period':['2024','2025']} | would add up 2 periods
      'minus':{'sex':['f']}                                       | within must say
      'by':['sex'],'within':{'sex':['m']},'minus':{'sex':['f']}   | so does by
      'within':{'sex':['m','f']},'minus':{'sex':['f']}            | share a value
      'among':['401','999']                                       | 999
      'except':['X*']                                             | takes none
      'among':['401'],'except':['40*']                            | leaves no item
      """)
  void aQuestionThatMakesNoSenseIsRefusedByItsCause(String json, String cause) {
    assertThatThrownBy(
            () -> {
              GroupChoice.lists(GROUPS, job(json));
              CODES.taken(job(json));
            })
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void exceptTakesItemsOutOfAmong() {
    assertThat(CODES.taken(job("'among':['390..459','E11*','A*'],'except':['414']")).stream())
        .containsExactly(1, 3, 4, 5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0",
        "7",
        "1233",
        "0*",
        "1*",
        "12*",
        "9*",
        "*",
        "8..120",
        "0010..0020",
        "1000..99999"
      })
  void numberedItemsAreTakenAsTheirCodesWouldBe(String pattern) {
    JobRequest job = job("'among':['" + pattern + "']");
    List<String> codes = IntStream.range(0, 1234).mapToObj(Integer::toString).toList();
    assertThat(new ItemChoice(1234, List.of()).taken(job))
        .isEqualTo(new ItemChoice(1234, codes).taken(job));
  }
}
