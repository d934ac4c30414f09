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
  void codesACapAndWeeksBecomeTermsAndAreSaidInWords() {
    String flags =
        "--has hf=i50.x,428* --cohort-has E10-E14 --cohort-has rxnorm:860975,6809 --cohort-lacks rxnorm:11289 --cohort-lacks 585 --max-items-per-person 6 --period 2024-12-30..2025-01-12 --periods week";
    Terms terms = Json.STRICT.readValue(create("--json " + flags).out(), Terms.class);

    assertThat(terms.attributes()).containsExactly(Attribute.having("hf", List.of("I50*", "428*")));
    assertThat(terms.cohortHas())
        .containsExactly(List.of("E10..E14"), List.of("rxnorm:860975", "rxnorm:6809"));
    assertThat(terms.cohortLacks()).containsExactly("585", "rxnorm:11289");
    assertThat(terms.groups().countsPersons()).isTrue();
    assertThat(create(flags).out().replaceAll("\\s+", " "))
        .contains(
            "hf: yes if any record that counts is of I50* or 428*",
            "a record of E10..E14, and a record of rxnorm:860975 or rxnorm:6809, and no record of 585 or rxnorm:11289",
            "at most 6 items in the whole period",
            "2025-W01 to 2025-W02");
    assertThat(create("--max-items-per-person 6 --no-count-persons").out())
        .doesNotContain("All persons");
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
          --periods DAY                           | MONTH
          --has hf                                | --has must look like heart_failure=428*
          --cohort-has hf=428*                    | --cohort-has needs codes
          --has hf=428* --cohort hf=yes           | cohortHas
          --max-items-per-person 0                | from 1 to 1000
          --count-persons --no-count-persons      | not both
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
