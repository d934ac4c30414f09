package dev.hushmax.system.trust;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.ItemList;
import dev.hushmax.api.Job;
import dev.hushmax.api.Problem;
import dev.hushmax.api.Role;
import dev.hushmax.api.Study;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.api.json.Json;
import dev.hushmax.client.Hushmax;
import dev.hushmax.messages.HeldStudy;
import dev.hushmax.system.support.SharedCluster;
import dev.hushmax.system.support.Users;
import java.math.BigDecimal;
import java.net.http.HttpRequest;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class BudgetTest {
  private final Users users = Users.of(SharedCluster.get());
  private final Hushmax admin = users.admin();
  private final Rest rest = Rest.as(admin);

  private UUID closedStudy(String budget) {
    return users.closedStudy(Users.terms(4, budget), new int[] {0, 9000, 0, 0});
  }

  private Rest.Answer create(UUID study, String body) {
    return rest.json("POST", "/studies/" + study + "/jobs", body);
  }

  private void assertEveryLedgerShows(UUID study, String spent, int jobs) {
    assertThat(admin.studies().get(study).epsilonSpent()).isEqualByComparingTo(spent);
    for (String server : List.of("compute-1", "compute-2")) {
      HeldStudy held = Insider.as(server).held(study);
      assertThat(held.epsilonSpent()).isEqualByComparingTo(spent);
      assertThat(held.jobs()).isEqualTo(jobs);
    }
  }

  @Test
  void tenTenthsFitABudgetOfOneAndAnEleventhDoesNot() {
    UUID study = closedStudy("1");
    for (int i = 0; i < 10; i++) {
      assertThat(Users.winners(users.run(study, Users.epsilon("0.1")))).containsExactly(1);
    }
    Problem refusal = create(study, "{\"epsilon\": 0.1}").problem(409);
    assertThat(refusal.field()).isEqualTo("epsilon");
    assertThat(refusal.detail()).contains("budget", "0 of 1");
    assertEveryLedgerShows(study, "1", 10);
  }

  @Test
  void ofFiftyJobsCreatedAtOnceOnlyThoseThatFitRun() {
    UUID study = closedStudy("2");
    List<Rest.Answer> answers = Rest.together(50, i -> create(study, "{\"epsilon\": 0.3}"));

    assertThat(answers).filteredOn(answer -> answer.status() == 409).hasSize(44);
    assertThat(admin.jobs().list(study))
        .hasSize(6)
        .allSatisfy(
            job ->
                assertThat(Users.winners(admin.jobs().await(job.id(), state -> {})))
                    .containsExactly(1));
    assertEveryLedgerShows(study, "1.8", 6);
  }

  @Test
  void aRepeatedKeyGivesTheSameJobAndWithAnotherBodyAnError() {
    UUID study = closedStudy("1");
    List<UUID> ids =
        Rest.together(
            8,
            i -> admin.jobs().create(study, Users.epsilon(i % 2 == 0 ? "1" : "1.00"), "once").id());
    assertThat(Set.copyOf(ids)).hasSize(1);
    admin.jobs().await(ids.get(0), job -> {});

    Rest.Answer other =
        Rest.send(
            rest.request("/studies/" + study + "/jobs")
                .header("Idempotency-Key", "once")
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString("{\"epsilon\": 1, \"top\": 2}")));
    assertThat(other.problem(409).code()).isEqualTo("key-reused");
    assertEveryLedgerShows(study, "1", 1);
  }

  @Test
  void cancellingIsFreeOnlyWhileAJobWaits() throws SQLException {
    UUID study = users.study(Users.terms(4, "1"));
    Job waiting = admin.jobs().create(study, Users.epsilon("0.6"));
    assertThat(waiting.status()).isEqualTo(Job.Status.WAITING);
    assertThat(create(study, "{\"epsilon\": 0.6}").problem(409).code()).isEqualTo("over-budget");
    assertThat(admin.jobs().cancel(waiting.id()).status()).isEqualTo(Job.Status.CANCELLED);
    admin.jobs().cancel(waiting.id());
    assertThat(admin.studies().get(study).epsilonSpent()).isZero();

    Users.submit(users.account(Role.CONTRIBUTOR), study, "all", 1, 2, 3, 4);
    users.close(study);
    try (Connection held = SharedCluster.get().login("compute-1").connect();
        Statement sql = held.createStatement()) {
      // The lead cannot admit the job while its row is locked, so the job stays RUNNING.
      held.setAutoCommit(false);
      sql.execute("select from study where id = '" + study + "' for update");
      Job running = admin.jobs().create(study, Users.epsilon("0.6"));
      assertThat(running.status()).isEqualTo(Job.Status.RUNNING);
      assertThat(admin.jobs().cancel(running.id()).result()).isNull();
    }
    assertThat(admin.studies().get(study).epsilonSpent()).isEqualByComparingTo("0.6");
    assertThat(admin.jobs().list(study)).extracting(Job::status).containsOnly(Job.Status.CANCELLED);
  }

  @Test
  void aJobThatCannotRunIsRefusedBeforeAnyCharge() {
    UUID study = closedStudy("50");
    Map<String, String> fieldAtFault =
        Map.of(
            "{\"epsilon\": 0}", "epsilon",
            "{\"epsilon\": 21}", "epsilon",
            "{\"epsilon\": 1e-999999999}", "epsilon",
            "{}", "epsilon",
            "{\"epsilon\": 1, \"top\": 5}", "top",
            "{\"epsilon\": 1, \"top\": 1.5}", "top",
            "{\"epsilon\": 1, \"top\": 2, \"truncateBits\": 1}", "truncateBits",
            "{\"epsilon\": 1, \"minCount\": -1}", "minCount",
            "{\"epsilon\": 1, \"noise\": \"NONE\"}", "noise",
            "{\"epsilon\": 1, \"seed\": 7}", "seed");
    fieldAtFault.forEach(
        (body, field) ->
            assertThat(create(study, body).problem(400).field()).as(body).isEqualTo(field));
    Rest.send(
            rest.request("/studies/" + study + "/jobs")
                .header("Accept", "text/plain")
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString("{\"epsilon\": 1}")))
        .problem(406);
    assertEveryLedgerShows(study, "0", 0);
  }

  @Test
  void aServersPolicyRefusesAStudyOutright() {
    BigDecimal over = new BigDecimal(SharedCluster.MAX_BUDGET).add(BigDecimal.ONE);
    String request =
        Json.LENIENT.writeValueAsString(
            StudyRequest.builder("Greedy", ItemList.numbered(2), over).build());
    assertThat(rest.json("POST", "/studies", request).problem(409).detail())
        .contains("compute-", "policy", SharedCluster.MAX_BUDGET);
    assertThat(admin.studies().list()).extracting(Study::name).doesNotContain("Greedy");
  }
}
