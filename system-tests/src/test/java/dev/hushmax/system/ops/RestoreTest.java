package dev.hushmax.system.ops;

import static dev.hushmax.testing.Need.PG_DUMP;
import static dev.hushmax.testing.Need.PSQL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.hushmax.api.Hold;
import dev.hushmax.api.Job;
import dev.hushmax.api.Receipt;
import dev.hushmax.api.Role;
import dev.hushmax.client.Hushmax;
import dev.hushmax.client.Submission;
import dev.hushmax.compute.internal.study.DatabaseMark;
import dev.hushmax.compute.internal.study.Decisions;
import dev.hushmax.coordinator.internal.peer.ComputeServers;
import dev.hushmax.lab.internal.database.Login;
import dev.hushmax.messages.Resumption;
import dev.hushmax.protocol.Digest;
import dev.hushmax.system.support.Ran;
import dev.hushmax.system.support.Sql;
import dev.hushmax.system.support.Users;
import dev.hushmax.testing.Needs;
import dev.hushmax.testing.Slow;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.ConfigurableApplicationContext;

/** A restore undoes neither an operator's suspension nor a hospital's withdrawal. */
@Needs({PSQL, PG_DUMP})
@Slow
class RestoreTest {
  private static final String LEAD = "compute-1";

  /** It has a PostgreSQL of its own, which can fail over while the others go on. */
  private static final String FOLLOWER = "compute-2";

  private static final int[] COUNTS = {5, 900, 40};
  private static final int[] WITHDRAWN_COUNTS = {5, 0, 90_000};

  @TempDir static Path home;
  private static Postgres programs;
  private static OwnPostgres own;
  private static Rig rig;
  private static Users users;

  private final Hushmax hospital = users.account(Role.CONTRIBUTOR);

  @BeforeAll
  static void start() throws SQLException {
    programs = new Postgres();
    rig = new Rig(home, Clock.systemUTC());
    own = new OwnPostgres(home.resolve("follower"));
    rig.set(FOLLOWER, own.login().properties());
    rig.start();
    users = rig.users();
  }

  @AfterAll
  static void stop() {
    if (rig != null) {
      rig.close();
    }
    if (own != null) {
      own.close();
    }
  }

  @AfterEach
  void leaveNothingHeld() {
    hospital.close();
    rig.resumeAll();
    // A read is retried, and so gets rid of a connection to a coordinator that was stopped.
    users.admin().me();
  }

  private static Login login(String server) {
    return server.equals(FOLLOWER) ? own.login() : rig.login(server);
  }

  private static void eventually(ThrowingRunnable check) {
    await().atMost(Duration.ofMinutes(1)).ignoreExceptions().untilAsserted(check);
  }

  private static void restartFollower(Map<String, String> settings) {
    Map<String, String> all = new HashMap<>(own.login().properties());
    all.putAll(settings);
    rig.stop(FOLLOWER);
    rig.set(FOLLOWER, all);
    rig.start();
  }

  private static String decision(String server, UUID study) {
    return rig.operator(server, "show", study).ok().replaceAll("(?s).*Decision +([^\n]*).*", "$1");
  }

  private static List<String> audit(String server, String action) {
    try (Sql database = new Sql(login(server))) {
      return database.texts("select detail from audit where action = ? order by id", action);
    }
  }

  private Submission sealed(UUID study) {
    return hospital.studies().verify(study).seal(hospital.profile().account(), "all", COUNTS);
  }

  /** A request that does nothing to a closed study, if it is let through. */
  private static Runnable useOf(UUID study, int server) {
    Digest terms = users.admin().studies().get(study).termsDigest();
    ComputeServers servers = rig.bean(Rig.COORDINATOR, ComputeServers.class);
    return () -> servers.confirm(servers.all().get(server), terms);
  }

  @Test
  void afterADumpIsRestoredEveryStudyWaitsUntilItsOperatorHasSeenIt() {
    UUID suspendedBefore = users.study(Users.terms(3, "1"));
    UUID suspendedSince = users.closedStudy(Users.terms(3, "3"), COUNTS);
    rig.operator(LEAD, "suspend", suspendedBefore, "--yes").ok();
    String backup = programs.dump(login(LEAD));
    Users.winners(users.run(suspendedSince, Users.epsilon("2")));
    UUID createdSince = users.study(Users.terms(3, "1"));
    rig.operator(LEAD, "suspend", suspendedSince, "--yes").ok();
    rig.operator(LEAD, "suspend", createdSince, "--yes").ok();
    UUID job = users.admin().jobs().create(suspendedSince, Users.epsilon("1")).id();
    eventually(() -> assertThat(rig.spent(FOLLOWER, suspendedSince)).isEqualByComparingTo("3"));

    rig.stop(LEAD);
    programs.restore(login(LEAD), backup);
    rig.start();

    assertThatThrownBy(useOf(suspendedSince, 0)::run).hasMessageContaining("restored");
    eventually(() -> assertThat(users.admin().jobs().get(job).reason()).contains(LEAD, "restored"));
    eventually(
        () ->
            assertThat(hospital.studies().get(createdSince).holds())
                .extracting(Hold::detail)
                .singleElement()
                .asString()
                .contains(LEAD, "restored"));
    assertThat(hospital.submissions().send(sealed(createdSince)).reason())
        .contains(LEAD, "restored");
    theDoctorAndTheMetricsTellOfTheHold();

    Ran unanswered = rig.operator(LEAD, "resume", "--all");
    assertThat(unanswered.failure()).contains("give --yes");
    assertThat(unanswered.out())
        .containsPattern(suspendedSince + " +SUMMED +approved, held +1 +\\d+ +2 +3 +3 ")
        .containsPattern(suspendedBefore + " +OPEN +suspended, held")
        .containsPattern(createdSince + " +OPEN +approved, held");
    assertThat(users.admin().jobs().get(job).status()).isEqualTo(Job.Status.RUNNING);

    rig.operator(LEAD, "suspend", createdSince, "--yes").ok();
    rig.operator(LEAD, "resume", "--all", "--yes").ok();
    assertThat(Users.winners(users.admin().jobs().await(job, now -> {}))).containsExactly(1);
    assertThat(decision(LEAD, suspendedBefore)).isEqualTo("suspended");
    assertThat(decision(LEAD, createdSince)).isEqualTo("suspended");
    assertThat(audit(LEAD, "hold lifted")).contains(suspendedSince.toString());
    assertThat(decision(LEAD, users.study(Users.terms(3, "1")))).isEqualTo("approved");
    assertThat(rig.operator(LEAD, "resume", "--all").ok()).contains("No study is held");
  }

  private void theDoctorAndTheMetricsTellOfTheHold() {
    Path keys = rig.directory().keys(LEAD).path();
    Ran operators =
        Ran.hushmax("doctor", "--keys", keys, "--consortium", rig.directory().consortiumFile());
    assertThat(operators.exit()).isOne();
    assertThat(operators.out()).contains("FAIL  compute-1: It holds", "server resume --all");
    Path profile = home.resolve("hospital.json");
    hospital.profile().write(profile);
    assertThat(Ran.hushmax("doctor", "--profile", profile).out())
        .contains("WARN  compute-1: It holds")
        .doesNotContain("compute-2: It holds");
    MeterRegistry meters = rig.bean(LEAD, MeterRegistry.class);
    eventually(() -> assertThat(meters.get("hushmax.studies.held").gauge().value()).isPositive());
  }

  @Test
  void noRequestSlipsInBeforeARestoreIsNoticedAndReplicasHoldOnce() {
    UUID study = users.closedStudy(Users.terms(3, "1"), COUNTS);
    Runnable use = useOf(study, 0);
    String backup = programs.dump(login(LEAD));
    int before = audit(LEAD, "studies held").size();

    try (ConfigurableApplicationContext replica = rig.replica(LEAD);
        Sql database = new Sql(login(LEAD))) {
      use.run();
      // This keeps both replicas from writing the hold down.
      database.texts("select pg_advisory_lock(1)");
      programs.restore(login(LEAD), backup);
      assertThatThrownBy(use::run).hasMessageContaining("restored");
      assertThat(database.count("select count(*) from study where held")).isZero();
      eventually(
          () ->
              assertThat(database.count("select count(*) from pg_locks where not granted"))
                  .isGreaterThanOrEqualTo(2));
      database.texts("select pg_advisory_unlock(1)");

      rig.operator(LEAD, "resume", "--all", "--yes").ok();
      replica.getBean(DatabaseMark.class).notice();
      use.run();
      assertThat(audit(LEAD, "studies held")).hasSize(before + 1);
    }
  }

  @Test
  void aFailoverToAStandbyThatLagsHoldsEveryStudyOfARunningServer() throws IOException {
    UUID study = users.closedStudy(Users.terms(3, "3"), COUNTS);
    Path standby = own.copy();
    Users.winners(users.run(study, Users.epsilon("2")));
    assertThat(decision(FOLLOWER, study)).as("a restart holds nothing").isEqualTo("approved");
    rig.operator(FOLLOWER, "suspend", study, "--yes").ok();

    own.failOverTo(standby);

    eventually(() -> assertThat(decision(FOLLOWER, study)).isEqualTo("approved, held"));
    assertThatThrownBy(useOf(study, 1)::run).hasMessageContaining("restored");
    assertThat(audit(FOLLOWER, "studies held")).last().asString().contains("new timeline");
    assertThat(rig.operator(FOLLOWER, "resume", "--all", "--yes").ok())
        .containsPattern(study + " +SUMMED +approved, held +1 +\\d+ +1 +2 +3 ");
    assertThat(Users.winners(users.run(study, Users.epsilon("1")))).containsExactly(1);
  }

  @Test
  void withSynchronousStandbysAFailoverHoldsNothingButADumpStillDoes() throws IOException {
    UUID study = users.closedStudy(Users.terms(3, "1"), COUNTS);
    restartFollower(Map.of("hushmax.synchronous-standbys", "true"));
    try {
      own.failOverTo(own.copy());
      eventually(() -> assertThat(audit(FOLLOWER, "database failed over")).hasSize(1));
      assertThat(Users.winners(users.run(study, Users.epsilon("1")))).containsExactly(1);

      programs.restore(own.login(), programs.dump(own.login()));
      eventually(() -> assertThat(decision(FOLLOWER, study)).isEqualTo("approved, held"));
    } finally {
      restartFollower(Map.of());
    }
  }

  @Test
  void afterASnapshotTheOperatorHoldsAllAndAStudyThatWasLostIsHeldWheneverItComesBack()
      throws IOException {
    UUID kept = users.closedStudy(Users.terms(3, "1"), COUNTS);
    Path snapshot = own.copy();
    eventually(() -> decision(FOLLOWER, kept));
    UUID lost = users.study(Users.terms(3, "1"));
    rig.operator(FOLLOWER, "suspend", lost, "--yes").ok();

    rig.stop(Rig.COORDINATOR);
    try {
      own.revertTo(snapshot);
      eventually(() -> assertThat(decision(FOLLOWER, kept)).isEqualTo("approved"));
      rig.operator(FOLLOWER, "hold", "--all", "--yes").ok();
      Instant shown = rig.bean(FOLLOWER, DatabaseMark.class).heldAt().orElseThrow();
      rig.operator(FOLLOWER, "hold", "--all", "--yes").ok();
      assertThatThrownBy(
              () -> rig.bean(FOLLOWER, Decisions.class).lift(new Resumption(shown, List.of(kept))))
          .hasMessageContaining("held anew");
      assertThat(decision(FOLLOWER, kept)).isEqualTo("approved, held");
      rig.operator(FOLLOWER, "resume", "--all", "--yes").ok();
    } finally {
      rig.start();
    }

    eventually(() -> assertThat(decision(FOLLOWER, lost)).isEqualTo("approved, held"));
    assertThat(decision(FOLLOWER, kept)).isEqualTo("approved");
    rig.operator(FOLLOWER, "resume", lost, "--yes").ok();
    assertThat(decision(FOLLOWER, lost)).isEqualTo("approved");
  }

  private static void assertHoldsOnly(int shares, UUID study) {
    for (String server : List.of(LEAD, FOLLOWER)) {
      try (Sql database = new Sql(login(server))) {
        assertThat(database.count("select count(*) from share where study_id = ?", study))
            .as("shares at %s", server)
            .isEqualTo(shares);
      }
    }
  }

  private UUID studyWithAnotherHospital() {
    UUID study = users.study(Users.terms(3, "1"));
    try (Hushmax other = users.account(Role.CONTRIBUTOR)) {
      Users.submit(other, study, "all", COUNTS);
    }
    return study;
  }

  private void assertCountsOnlyTheOtherHospital(UUID study) {
    assertThat(users.close(study).submissions()).isOne();
    assertThat(Users.winners(users.run(study, Users.epsilon("1")))).containsExactly(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"coordinator", "compute-1 compute-2", "coordinator compute-1"})
  void aWithdrawalOutlastsARestoreOfAllButOneDatabase(String restored) {
    UUID study = studyWithAnotherHospital();
    Users.submit(hospital, study, "all", WITHDRAWN_COUNTS);
    Map<String, String> backups = new HashMap<>();
    for (String server : restored.split(" ")) {
      backups.put(server, programs.dump(login(server)));
    }
    hospital.submissions().withdraw(study, "all");
    eventually(() -> assertHoldsOnly(1, study));

    backups.keySet().forEach(rig::stop);
    backups.forEach((server, backup) -> programs.restore(login(server), backup));
    rig.start();

    eventually(() -> assertHoldsOnly(1, study));
    eventually(
        () ->
            assertThat(hospital.submissions().get(study, "all").status())
                .isEqualTo(Receipt.Status.WITHDRAWN));
    assertThat(users.admin().studies().get(study).submissions()).isOne();
    rig.resumeAll();
    assertCountsOnlyTheOtherHospital(study);
  }

  @Test
  void aCoordinatorThatLosesWithdrawalsWhileItRunsNeitherDeliversNorCountsThem() {
    UUID accepted = studyWithAnotherHospital();
    UUID unsent = studyWithAnotherHospital();
    Users.submit(hospital, accepted, "all", WITHDRAWN_COUNTS);
    String backup = programs.dump(login(Rig.COORDINATOR));
    Submission envelope = sealed(unsent);
    hospital.submissions().send(envelope);
    hospital.submissions().await(unsent, "all", receipt -> {});
    for (UUID study : List.of(accepted, unsent)) {
      hospital.submissions().withdraw(study, "all");
      eventually(() -> assertHoldsOnly(1, study));
    }

    programs.restore(login(Rig.COORDINATOR), backup);

    hospital.submissions().send(envelope);
    assertThat(hospital.submissions().await(unsent, "all", receipt -> {}).reason())
        .contains("withdrawn");
    assertHoldsOnly(1, unsent);
    assertThat(Users.submit(hospital, unsent, "all", COUNTS).status())
        .as("the same counts, sealed again")
        .isEqualTo(Receipt.Status.ACCEPTED);
    assertCountsOnlyTheOtherHospital(accepted);
    assertThat(audit(Rig.COORDINATOR, "withdrawal recovered"))
        .anyMatch(entry -> entry.contains(accepted + ": " + hospital.profile().account()));
  }
}
