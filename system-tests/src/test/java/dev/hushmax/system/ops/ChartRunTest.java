package dev.hushmax.system.ops;

import static dev.hushmax.testing.Need.HELM;
import static dev.hushmax.testing.Need.PACKAGES;
import static dev.hushmax.testing.Need.PG_DUMP;
import static dev.hushmax.testing.Need.PSQL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hushmax.api.Job;
import dev.hushmax.api.Profile;
import dev.hushmax.api.Role;
import dev.hushmax.api.json.Json;
import dev.hushmax.client.Hushmax;
import dev.hushmax.client.HushmaxException;
import dev.hushmax.client.Submission;
import dev.hushmax.lab.internal.cluster.LocalCluster;
import dev.hushmax.lab.internal.database.EmbeddedPostgres;
import dev.hushmax.sealing.keys.KeyDirectory;
import dev.hushmax.system.support.Ran;
import dev.hushmax.system.support.Users;
import dev.hushmax.testing.Needs;
import dev.hushmax.testing.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The service jars, started as the chart says, and what an operator then sees of them. */
@EnabledOnOs(OS.LINUX)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Needs({PACKAGES, HELM, PSQL, PG_DUMP})
@Slow
class ChartRunTest {
  private static final Pattern SELECTOR = Pattern.compile("(\\w+)\\{([^}]*)}");
  private static final Pattern LABEL = Pattern.compile("(\\w+)=\"[^\"]*\"");
  private static final Pattern GROUPING = Pattern.compile("by \\(([^)]*)\\)");

  @TempDir static Path home;
  private static RenderedTrial trial;
  private static Users users;
  private static Hushmax hospital;
  private static UUID study;
  private static Job job;

  @BeforeAll
  static void runAJob() throws IOException {
    trial = new RenderedTrial(home);
    trial.start(Pod::ofJar);
    users = new Users(LocalCluster.connect(Profile.read(trial.folder().resolve("admin.json"))));
    hospital = users.account(Role.CONTRIBUTOR);
    study = users.study(Users.terms(4, "10"));
    Users.submit(hospital, study, "all", 10, 20, 900, 30);
    users.close(study);
    job = users.run(study, Users.epsilon("2.5"));
  }

  @AfterAll
  static void stop() {
    if (hospital != null) {
      hospital.close();
      users.admin().close();
    }
    if (trial != null) {
      trial.close();
    }
  }

  @Test
  @Order(1)
  void theJobFindsTheLargestCountAndEveryPodIsAlive() throws Exception {
    assertThat(Users.winners(job)).containsExactly(2);
    for (Pod pod : trial.pods()) {
      assertThat(pod.passes("livenessProbe")).isTrue();
      assertThat(pod.root().resolve("work"))
          .as("what a read-only pod could not write")
          .isEmptyDirectory();
    }
  }

  @Test
  @Order(2)
  void thePolicyInTheValuesIsEnforced() {
    assertThatThrownBy(() -> users.study(Users.terms(4, "51"))).hasMessageContaining("at most 50");
  }

  @Test
  @Order(3)
  void aPartyCannotOpenAnothersDatabase() throws SQLException {
    trial.login("compute-1", "compute-1").connect().close();

    assertThatThrownBy(() -> trial.login("compute-2", "compute-1").connect())
        .hasMessageContaining("permission denied");
  }

  @Test
  @Order(4)
  void theMetricsShowTheJobAndEachLedger() {
    String remaining = "hushmax_budget_remaining{study=\"" + study + "\"} 7.5";

    awaitMetrics(
        "coordinator",
        remaining,
        "hushmax_jobs{state=\"succeeded\"} 1.0",
        "hushmax_jobs{state=\"failed\"} 0.0",
        "hushmax_studies{state=\"closed\"} 1.0",
        "hushmax_queue_depth 0.0",
        "hushmax_queue_age_seconds 0.0",
        "hushmax_database_reachable 1.0");
    awaitMetrics("compute-1", remaining);
    awaitMetrics("compute-2", remaining);
  }

  @Test
  @Order(5)
  void everyQueryOfTheAlertsAndTheDashboardNamesMetricsAndLabelsThatAreScraped()
      throws IOException {
    List<String> samples = trial.pods().stream().flatMap(pod -> trial.scrape(pod).lines()).toList();
    List<String> queries = MonitoringFilesTest.queries();
    assertThat(queries).hasSizeGreaterThan(20);

    for (String query : queries) {
      List<MatchResult> selectors = SELECTOR.matcher(query).results().toList();
      assertThat(selectors).as(query).isNotEmpty();
      // Prometheus itself supplies up, job, instance and server.
      List<String> grouped =
          GROUPING
              .matcher(query)
              .results()
              .flatMap(by -> Stream.of(by.group(1).split(", ")))
              .filter(label -> !Set.of("server", "instance").contains(label))
              .map(label -> label + "=")
              .toList();
      for (MatchResult selector : selectors) {
        List<String> wanted = new ArrayList<>(grouped);
        LABEL.matcher(selector.group(2)).results().map(MatchResult::group).forEach(wanted::add);
        assertThat(wanted.remove("job=\"hushmax\"")).as(query).isTrue();
        assertThat(
                selector.group(1).equals("up")
                    || samples.stream()
                        .filter(sample -> sample.matches(selector.group(1) + "[{ ].*"))
                        .anyMatch(sample -> wanted.stream().allMatch(sample::contains)))
            .as("%s is scraped with %s", selector.group(1), wanted)
            .isTrue();
      }
    }
  }

  @Test
  @Order(6)
  void everyServerLogsTheJobsIdAsAFieldAndNoSecret() throws IOException {
    Profile known = hospital.profile();
    String wrongToken = "f00d".repeat(16);
    try (Hushmax stranger =
        LocalCluster.connect(
            new Profile(known.url(), wrongToken, known.consortium(), known.ca(), null))) {
      assertThatThrownBy(stranger::me).isInstanceOf(HushmaxException.class);
    }
    String[] secrets = {
      wrongToken,
      known.token(),
      users.admin().profile().token(),
      trial.login("compute-1", "compute-1").password(),
      Files.readString(trial.folder().resolve("keys/compute-1/master.key")).strip()
    };

    for (Pod pod : trial.pods()) {
      assertThat(pod.log().lines().map(Json.LENIENT::readTree))
          .allMatch(line -> line.has("@timestamp") && line.has("message"))
          .anyMatch(line -> line.path("jobId").asString("").equals(job.id().toString()));
      assertThat(pod.log() + Files.readString(pod.root().resolve("err.log")) + trial.scrape(pod))
          .doesNotContain(secrets);
    }
  }

  @Test
  @Order(7)
  void renewedKeysAreTakenUpWithoutARestart() {
    KeyDirectory keys = new KeyDirectory(trial.folder().resolve("keys/compute-2"));
    Ran.hushmax("keygen", "--renew", "--keys", keys.path(), "--days", 700).ok();

    trial.upgrade();

    awaitMetrics(
        "compute-2",
        "hushmax_certificate_expiry_seconds "
            + (double) keys.hpkeKeys().current().expires().getEpochSecond());
    Awaitility.await()
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(() -> assertThat(hospital.keys()).contains(keys.hpkeKeys().current()));
  }

  @Test
  @Order(8)
  void aServerEndsOnSigtermAndTheMetricsShowWhatWaitsForIt() throws Exception {
    UUID open = users.study(Users.terms(2, "1"));
    Submission sealed =
        hospital.studies().verify(open).seal(hospital.profile().account(), "all", new int[2]);
    Process server = trial.pod("compute-2").process();

    server.destroy();

    assertThat(server.waitFor(55, TimeUnit.SECONDS)).as("it ends within its grace period").isTrue();
    hospital.submissions().send(sealed);
    users.admin().jobs().create(study, Users.epsilon("1"));
    awaitMetrics(
        "coordinator",
        "hushmax_peer_reachable{peer=\"compute-2\"} 0.0",
        "hushmax_peer_reachable{peer=\"compute-1\"} 1.0",
        "hushmax_queue_depth 1.0",
        "hushmax_jobs{state=\"running\"} 1.0");
    assertThat(trial.scrape(trial.pod("coordinator")).lines())
        .filteredOn(line -> line.matches("hushmax_(queue|job)_age_seconds .*"))
        .hasSize(2)
        .allSatisfy(
            line ->
                assertThat(Double.parseDouble(line.split(" ")[1])).isStrictlyBetween(0.0, 600.0));
  }

  @Test
  @Order(9)
  void aServerWhoseDatabaseIsDownSaysSoAndIsNotRestarted() throws Exception {
    trial.supervisor().hold(EmbeddedPostgres.NAME);

    awaitMetrics("compute-1", "hushmax_database_reachable 0.0");
    assertThat(trial.pod("compute-1").passes("livenessProbe")).isTrue();
  }

  private static void awaitMetrics(String server, String... samples) {
    Awaitility.await()
        .atMost(Duration.ofMinutes(1))
        .pollInterval(Duration.ofMillis(500))
        .untilAsserted(
            () ->
                assertThat(
                        trial
                            .scrape(trial.pod(server))
                            .lines()
                            .filter(line -> line.startsWith("hushmax")))
                    .contains(samples));
  }
}
