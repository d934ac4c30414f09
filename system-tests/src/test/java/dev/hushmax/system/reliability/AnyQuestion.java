package dev.hushmax.system.reliability;

import dev.hushmax.api.Attribute;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Period;
import dev.hushmax.api.Periods;
import dev.hushmax.api.Study;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.protocol.GroupPersons;
import dev.hushmax.protocol.Order;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Draws each kind of question that a study allows. */
final class AnyQuestion {
  private AnyQuestion() {}

  /** Nine groups, each with its persons. */
  static StudyRequest.Builder withGroups(StudyRequest.Builder terms) {
    return terms
        .attributes(List.of(Attribute.of("sex", List.of("f", "m"))))
        .period(new Period(LocalDate.of(2024, 1, 1), LocalDate.of(2025, 12, 31)))
        .periods(Periods.YEAR)
        .countPersons(true);
  }

  static JobRequest to(Study study, JobRequest.Builder job, Random random) {
    if (study.terms().maxItemsPerPerson() != null && random.nextInt(4) > 0) {
      return table(study, job, random);
    }
    job.counts(random.nextBoolean());
    switch (random.nextInt(study.terms().attributes() == null ? 5 : 10)) {
      case 0 -> job.order(Order.LOWEST);
      case 1 -> job.minCount(10);
      case 2 -> job.top(2).among(List.of("0..1"));
      case 3 -> job.top(0).counts(true).among(List.of("1"));
      case 5, 6 -> job.by(List.of("sex"));
      case 7 -> job.by(List.of("period", "sex")).minCount(5);
      case 8 ->
          job.within(Map.of("period", List.of("2025"))).minus(Map.of("period", List.of("2024")));
      default -> job.order(Order.HIGHEST);
    }
    return job.build();
  }

  private static JobRequest table(Study study, JobRequest.Builder job, Random random) {
    if (study.terms().attributes() != null) {
      job.by(random.nextBoolean() ? List.of("sex") : List.of("period", "sex"))
          .persons(GroupPersons.values()[random.nextInt(GroupPersons.values().length)]);
    }
    return job.top(0).counts(true).build();
  }
}
