package dev.hushmax.api.question;

import static dev.hushmax.api.question.MadeUpTable.rows;
import static dev.hushmax.api.question.MadeUpTable.table;
import static dev.hushmax.api.question.MadeUpTable.view;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.hushmax.api.Attribute;
import dev.hushmax.api.InputException;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Measure;
import dev.hushmax.api.Period;
import dev.hushmax.api.Periods;
import dev.hushmax.api.TableView.ViewRow;
import dev.hushmax.api.ViewRequest;
import dev.hushmax.protocol.GroupPersons;
import dev.hushmax.protocol.Order;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ResolvedViewTest {
  private static final Map<String, List<String>> OLD = Map.of("age", List.of("old"));
  private static final Map<String, List<String>> YOUNG = Map.of("age", List.of("young"));

  /** Item 0 is commoner in the old by count, and in the young by rate. Item 3 is noise. */
  private static final FinishedTable BY_AGE =
      made(table().by(List.of("age")).within(Map.of("age", List.of("young", "old"))))
          .opened(740, 100, 1, -4, 1000, 3900, 5000, 150, 9, 10_000);

  private static MadeUpTable made(JobRequest.Builder table) {
    return MadeUpTable.of(
        MadeUpTable.terms(4)
            .attributes(
                List.of(
                    Attribute.of("age", List.of("young", "old")),
                    Attribute.of("sex", List.of("f"))))
            .period(new Period(LocalDate.of(2024, 1, 1), LocalDate.of(2025, 12, 31)))
            .periods(Periods.YEAR),
        table);
  }

  private static ViewRequest.Builder ask() {
    return ViewRequest.builder();
  }

  private static ViewRequest.Builder oldAgainstYoung(Measure measure) {
    return ask().measure(measure).within(OLD).minus(YOUNG);
  }

  private static List<Integer> ranking(FinishedTable table, ViewRequest.Builder request) {
    return rows(table, request).stream().map(ViewRow::index).toList();
  }

  private static void refused(FinishedTable table, ViewRequest.Builder request, String why) {
    assertThatThrownBy(() -> view(table, request))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(why);
  }

  @Test
  void aRankingAddsUpTheGroupsAndEndsWhereCountsCouldBeNoise() {
    assertThat(rows(BY_AGE, ask())).extracting(ViewRow::count).containsExactly(5100L, 4640L, 151L);
    assertThat(view(BY_AGE, ask()).groups().get(0).ending()).contains("No further item");
    assertThat(ranking(BY_AGE, ask().top(2).order(Order.LOWEST))).containsExactly(2, 0);
    assertThat(view(BY_AGE, ask().top(2)).groups().get(0).ending()).isNull();
    assertThat(ranking(BY_AGE, ask().among(List.of("0..2")).except(List.of("1"))))
        .containsExactly(0, 2);
  }

  @Test
  void aRateTurnsRoundWhatTheSizeOfAGroupDoesToACount() {
    assertThat(rows(BY_AGE, oldAgainstYoung(Measure.COUNT)).get(1).value()).isEqualTo("3160");
    ViewRow lowest = rows(BY_AGE, oldAgainstYoung(Measure.RATE).order(Order.LOWEST)).get(0);
    assertThat(lowest.index()).isZero();
    assertThat(lowest.value()).isEqualByComparingTo("-0.35");
    assertThat(lowest.high()).isNegative();
  }

  @Test
  void noisePutsNoRareItemAtEitherEndOfTheRatios() {
    List<ViewRow> ratios = rows(BY_AGE, oldAgainstYoung(Measure.RATIO));
    assertThat(ratios).extracting(ViewRow::index).containsExactly(1, 0, 2);
    assertThat(ratios.get(2).value()).isGreaterThan(ratios.get(0).value());
    assertThat(ratios.get(2).high()).isNull();
    assertThat(
            ranking(
                BY_AGE, ask().measure(Measure.RATIO).within(YOUNG).minus(OLD).order(Order.LOWEST)))
        .containsExactly(1, 0, 2);
  }

  @Test
  void theRateOfAGroupThatMayBeEmptyIsAnythingFromZeroToOne() {
    ViewRow row =
        rows(made(table()).opened(5, 0, 0, 0, -2), ask().measure(Measure.RATE).top(0)).get(0);
    assertThat(row)
        .extracting(ViewRow::value, ViewRow::low, ViewRow::high)
        .containsExactly(null, BigDecimal.ZERO, BigDecimal.ONE);
  }

  @Test
  void pagesTogetherHaveEveryRowOnce() {
    ResolvedView all = view(BY_AGE, ask().top(0).by(List.of("age")));
    assertThat(all.size()).isEqualTo(8);
    assertThat(rows(all, 3, 3)).extracting(ViewRow::count).containsExactly(-4L, 3900L, 5000L);
    assertThat(rows(all, 6, 3)).extracting(ViewRow::count).containsExactly(150L, 9L);
    assertThat(rows(all, 8, 3)).isEmpty();
  }

  @Test
  void periodsAreNeverAddedUp() {
    JobRequest.Builder one = table().among(List.of("2")).persons(GroupPersons.WITHOUT);
    FinishedTable years = made(one.by(List.of("period"))).opened(300, 500);
    refused(years, ask(), "cannot be added up");
    refused(years, ask().within(Map.of("period", List.of("2024", "2025"))), "would add up 2");
    refused(years, ask().within(Map.of("period", List.of("all"))), "has only 2024 and 2025");
    assertThat(
            rows(
                years,
                ask()
                    .within(Map.of("period", List.of("2025")))
                    .minus(Map.of("period", List.of("2024")))))
        .extracting(ViewRow::code, ViewRow::value)
        .containsExactly(tuple("2", BigDecimal.valueOf(200)));

    FinishedTable withAll =
        made(one.within(Map.of("period", List.of("all", "2025")))).opened(600, 500);
    assertThat(rows(withAll, ask())).extracting(ViewRow::count).containsExactly(600L);
    assertThat(rows(withAll, ask().by(List.of("period"))))
        .extracting(ViewRow::count)
        .containsExactly(500L);
  }

  @Test
  void aTableOfDifferencesRanksThoseOfEitherSign() {
    FinishedTable differences = made(table().within(OLD).minus(YOUNG)).opened(-900, 2, 700, 0, 50);
    assertThat(ranking(differences, ask())).containsExactly(2, 0);
    refused(differences, ask().measure(Measure.RATE), "holds differences");
  }

  @Test
  void whatTheTableDoesNotHoldIsRefused() {
    refused(BY_AGE, ask().by(List.of("sex")), "broken down only by age");
    refused(BY_AGE, ask().within(Map.of("age", List.of("other"))), "has only young and old");
    refused(BY_AGE, ask().measure(Measure.RATIO), "needs minus");
    refused(BY_AGE, ask().minus(OLD), "within must say");
    refused(BY_AGE, ask().top(101), "top");
    FinishedTable bare =
        made(table().among(List.of("1")).persons(GroupPersons.WITHOUT)).opened(100);
    refused(bare, ask().measure(Measure.RATE), "needs the groups' persons");
    refused(bare, ask().among(List.of("2")), "none of the table's items");
  }
}
