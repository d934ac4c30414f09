package dev.hushmax.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hushmax.api.Attribute;
import dev.hushmax.api.Job;
import dev.hushmax.api.JobPreview;
import dev.hushmax.api.JobRequest;
import dev.hushmax.protocol.CountBlock;
import dev.hushmax.protocol.CountLayout;
import dev.hushmax.protocol.CountTable;
import dev.hushmax.protocol.GroupPersons;
import dev.hushmax.system.support.SharedCluster;
import dev.hushmax.system.support.Sql;
import dev.hushmax.system.support.Users;
import dev.hushmax.wording.AnswerWords;
import java.math.BigDecimal;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Tables of a study with a cap, through the three services. */
class TablesTest {
  private static final int ITEMS = 20_000;
  private static final int CAPPED = 2 * (ITEMS + 1);
  private static final Offset<Long> NOISE = within(40L);

  private static Users users;
  private static UUID study;

  /** Two groups, each with its persons last, and then the persons who lost an item. */
  private static int count(int cell) {
    return 100 * (cell % 997);
  }

  @BeforeAll
  static void submitOnce() {
    users = Users.of(SharedCluster.get());
    study =
        users.closedStudy(
            Users.terms(ITEMS, "1000")
                .attributes(List.of(Attribute.of("sex", List.of("f"))))
                .maxItemsPerPerson(6),
            IntStream.rangeClosed(0, CAPPED).map(TablesTest::count).toArray());
  }

  private static JobRequest.Builder table() {
    return JobRequest.builder(BigDecimal.valueOf(20)).top(0).counts(true).by(List.of("sex"));
  }

  private static Job answered(JobRequest request) {
    Job job = users.run(study, request);
    assertThat(job.status()).as("%s", job.reason()).isEqualTo(Job.Status.SUCCEEDED);
    return job;
  }

  @Test
  void aLargeTableIsStoredWholeAndItsJobSaysWhatItOmits() {
    Job job = answered(table().build());
    Job.Result result = job.result();

    assertThat(job.progress().blocksDone()).isEqualTo(job.progress().blocksTotal()).isEqualTo(2);
    assertThat(job.privacy().countLambda()).hasToString("1.33333333333");
    assertThat(result.items()).hasSize(10_000);
    assertThat(result.countsOmitted()).isEqualTo(30_000);
    assertThat(result.items().get(9999).count()).isCloseTo(count(ITEMS + 1 + 4999), NOISE);
    assertThat(result.groups().get(1).persons()).isCloseTo(count(CAPPED - 1), NOISE);
    assertThat(result.personsCapped()).isCloseTo(count(CAPPED), NOISE);
    assertThat(AnswerWords.caution(job))
        .contains("can be low", "lost an item", "other 30,000 counts");

    try (Sql database = new Sql(SharedCluster.get().login("coordinator"))) {
      CountTable stored =
          new CountTable(
              new CountLayout(2, ITEMS, true, true),
              database
                  .of(
                      "select least_count, residues from table_block where job_id = ? order by block",
                      job.id())
                  .query((row, n) -> new CountBlock(row.getLong(1), row.getBytes(2)))
                  .list());
      assertThat(IntStream.range(0, ITEMS))
          .allMatch(item -> Math.abs(stored.count(0, item) - count(item)) < NOISE.value)
          .allMatch(
              item -> Math.abs(stored.count(1, item) - count(ITEMS + 1 + item)) < NOISE.value);
      assertThat(stored.count(1, 4999)).isEqualTo(result.items().get(9999).count());
    }
  }

  @Test
  void personsAloneAreCountedWithNoItem() {
    Job job = answered(table().persons(GroupPersons.ONLY).build());

    assertThat(job.question()).isEqualTo("What is the number of persons, for each sex?");
    assertThat(job.privacy().countLambda()).hasToString("10");
    assertThat(job.result().items()).isEmpty();
    assertThat(job.result().personsCapped()).isNull();
    assertThat(job.result().groups().get(0).persons()).isCloseTo(count(ITEMS), NOISE);
  }

  @Test
  void theTableThatAPreviewOffersHasTheErrorThatItStated() {
    JobRequest ranking = table().top(10).among(List.of("0..99")).build();
    JobPreview.Table offered = users.admin().jobs().preview(study, ranking).table();
    Job table = answered(offered.parameters());

    assertThat(table.accuracy().countErrorBound()).isEqualTo(offered.countErrorBound());
    assertThat(table.result().items()).hasSize(200);
    assertThat(table.result().countsOmitted()).isNull();
    assertThat(answered(ranking).notes()).anyMatch(note -> note.contains("can be low"));
  }

  @Test
  void withNoCapALargeTableIsRefusedAndTheRefusalNamesTheCap() {
    UUID uncapped = users.study(Users.terms(101, "20"));
    assertThatThrownBy(() -> users.admin().jobs().create(uncapped, table().by(null).build()))
        .hasMessageContaining("maxItemsPerPerson");
    assertThat(users.admin().studies().get(uncapped).epsilonSpent()).isZero();
  }
}
