package dev.hushmax.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Attribute;
import dev.hushmax.api.Periods;
import dev.hushmax.api.Terms;
import dev.hushmax.api.json.Json;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TermFlagsTest {
  private static Outcome create(String flags) {
    return Outcome.of(
        (Object[])
            ("study create --dry-run --name T --epsilon-budget 1 --item-count 9 " + flags)
                .split(" "));
  }

  @Test
  void attributesKeepTheOrderInWhichTheirTwoFlagsWereGiven() {
    Outcome created =
        create(
            "--json --bands age=0,18 --attribute sex=f,m --bands bmi=0,30 --attribute ward=<=5,a --cohort age=18.. --cohort site=x,y --count-persons --period 2025-01-01..2025-12-31 --periods quarter");

    Terms terms = Json.STRICT.readValue(created.out(), Terms.class);
    assertThat(terms.attributes())
        .containsExactly(
            Attribute.banded("age", List.of(0, 18)),
            Attribute.of("sex", List.of("f", "m")),
            Attribute.banded("bmi", List.of(0, 30)),
            Attribute.of("ward", List.of("<=5", "a")));
    assertThat(terms.cohort()).isEqualTo(Map.of("age", List.of("18.."), "site", List.of("x", "y")));
    assertThat(terms.periods()).isEqualTo(Periods.QUARTER);
    assertThat(terms.countPersons()).isTrue();
  }

  @Test
  void agesTypedAsRangesBecomeBands() {
    assertThat(create("--attribute age=0-17,18-64,65+ --cohort age=18+").out())
        .contains("0 to 17, 18 to 64, 65 or more", "whose age is 18 or more");
  }

  @Test
  void aDryRunWithNoProfileAssumesTheDefaultFloor() {
    assertThat(Json.STRICT.readValue(create("--json").out(), Terms.class).minContributors())
        .isEqualTo(3);
  }

  @Test
  void aDryRunShowsTheTermsInWordsAndNeedsNoProfile() {
    assertThat(create("--cohort age=18..").out())
        .contains("whose age is 18 or more", "Nothing was created");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --attribute sex                         | --attribute must look like sex=female,male
          --attribute sex=f,,m                    | --attribute must look like
          --attribute sex=f --attribute sex=m     | sex twice
          --attribute period=a                    | cannot use the name period
          --deadline 2020-01-01                   | must be in the future
          --attribute age=0-18,18-65,65+          | by where each starts: 0, 18, 65
          --bands age=0,17.5                      | whole numbers
          --bands age=65,18                       | rising order
          --cohort sex=f --cohort sex=m           | --cohort names "sex" twice
          --periods YEAR                          | needs a period
          --periods WEEK                          | MONTH
          """)
  void aBadTermIsRefusedWithItsCause(String flags, String cause) {
    Outcome refused = create(flags);
    assertThat(refused.err()).contains(cause);
    assertThat(refused.code()).isEqualTo(2);
  }

  @Test
  void inspectTakesNoTermBesideAStudysOwn() {
    assertThat(Outcome.of("inspect", "a.csv", "--terms", "study.json", "--count-persons").err())
        .contains("set by the study's terms");
  }
}
