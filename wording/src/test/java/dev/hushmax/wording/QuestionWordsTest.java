package dev.hushmax.wording;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Attribute;
import dev.hushmax.api.Groups;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Period;
import dev.hushmax.api.Periods;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.api.json.Json;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuestionWordsTest {
  private static final Groups GROUPS =
      StudyRequest.builder("Study", ItemList.numbered(5), BigDecimal.ONE)
          .attributes(
              List.of(Attribute.of("sex", List.of("f", "m")), Attribute.banded("age", List.of(0))))
          .period(new Period(LocalDate.of(2024, 1, 1), LocalDate.of(2025, 12, 31)))
          .periods(Periods.YEAR)
          .build()
          .terms()
          .groups();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      'top':1 | Which item is the most common?
      'minCount':0 | Which item is the most common?
      'top':0,'counts':true,'persons':'ONLY','by':['sex'] | What is the number of persons, for each sex?
      'top':0,'counts':true,'persons':'ONLY','within':{'period':['2025']},'minus':{'period':['2024']} | By how much did the number of persons rise from 2024 to 2025?
      'top':2,'counts':true,'persons':'ONLY' | Which 2 items are the most common, and how many persons are there?
      'top':3,'among':['390..459'],'except':['401'],'order':'LOWEST' | Which 3 items among 390..459 (except 401) are the least common?
      'top':5,'by':['sex','period'],'counts':true,'minCount':9 | Which 5 items are the most common, for each sex and year, down to a count of about 9, and what are their counts?
      'top':0,'counts':true,'among':['41','401'],'within':{'period':['2025'],'sex':['f','m']} | What is the count of each item among 41 and 401 in 2025 where sex is f or m?
      'within':{'sex':['m']},'minus':{'sex':['f']} | Which item has the highest difference in counts: where sex is m, minus where sex is f?
      'within':{'sex':['m'],'period':['2025'],'age':['0..']},'minus':{'sex':['f']},'minCount':0 | In 2025 where age is 0.., which item has the highest difference in counts: where sex is m, minus where sex is f, down to a difference of about 0?
      'within':{'sex':['f'],'period':['2025']},'minus':{'period':['2024']} | Where sex is f, which item rose most from 2024 to 2025?
      'within':{'period':['2025']},'minus':{'period':['2024']},'top':2,'counts':true,'minCount':9 | Which 2 items rose most from 2024 to 2025, down to a rise of about 9, and what are their rises?
      'within':{'period':['2024']},'minus':{'period':['2025']},'counts':true | Which item fell most from 2024 to 2025, and what is its fall?
      'within':{'period':['2025']},'minus':{'period':['2024']},'order':'LOWEST','counts':true | Which item fell most from 2024 to 2025, and what is its difference (in 2025, minus in 2024)?
      'within':{'period':['2024']},'minus':{'period':['2025']},'order':'LOWEST' | Which item rose most from 2024 to 2025?
      'within':{'period':['2025']},'minus':{'period':['2024']},'top':0,'counts':true,'by':['sex'] | By how much did the count of each item rise from 2024 to 2025, for each sex?
      'within':{'period':['all']},'minus':{'period':['2024']} | Which item has the highest difference in counts: in the whole period, minus in 2024?
      'within':{'period':['2025'],'sex':['f']},'minus':{'period':['2024'],'sex':['m']} | Which item has the highest difference in counts: in 2025 where sex is f, minus in 2024 where sex is m?
      """)
  void aQuestionReadsAsOneSentence(String json, String sentence) {
    JobRequest job =
        Json.STRICT.readValue("{\"epsilon\":1," + json.replace('\'', '"') + "}", JobRequest.class);
    assertThat(QuestionWords.sentence(job, GROUPS)).isEqualTo(sentence);
  }
}
