package dev.hushmax.coordinator.internal.load;

import static dev.hushmax.coordinator.internal.support.Coordinator.terms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hushmax.api.Account;
import dev.hushmax.api.Receipt;
import dev.hushmax.api.Role;
import dev.hushmax.api.Study;
import dev.hushmax.api.json.Json;
import dev.hushmax.coordinator.internal.support.Coordinator;
import dev.hushmax.coordinator.internal.support.RawRequest;
import dev.hushmax.coordinator.internal.support.TestDatabase;
import dev.hushmax.coordinator.internal.support.User;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.health.contributor.Status;

/** Senders and databases that are slow, or stop. */
class StallTest {
  private static final Duration EVENTUALLY = Duration.ofSeconds(40);

  private final Coordinator coordinator = Coordinator.get();
  private final List<RawRequest> open = new CopyOnWriteArrayList<>();
  private final ScheduledExecutorService feeder = Executors.newSingleThreadScheduledExecutor();

  /** Enough not to be dropped, so that what the others are given does not depend on a clock. */
  private volatile int bytesAtATime = 1000;

  @AfterEach
  void hangUp() {
    feeder.shutdownNow();
    open.forEach(RawRequest::close);
  }

  private void keepFeeding() {
    feeder.scheduleWithFixedDelay(
        () ->
            open.forEach(
                request ->
                    request.send(" ".repeat(bytesAtATime).getBytes(StandardCharsets.US_ASCII))),
        0,
        200,
        TimeUnit.MILLISECONDS);
  }

  private static long threadsIn(String method) {
    return Thread.getAllStackTraces().values().stream()
        .filter(stack -> Stream.of(stack).anyMatch(frame -> frame.toString().contains(method)))
        .count();
  }

  private static void awaitThreads(String method, int count) {
    await().atMost(EVENTUALLY).until(() -> threadsIn(method), found -> found == count);
  }

  @Test
  void oneAccountsSlowJsonTakesOnlyItsShareAndIsDroppedOnceItStalls() {
    User slow = coordinator.account(Role.ANALYST);
    keepFeeding();
    for (int i = 0; i < 205; i++) {
      open.add(new RawRequest(slow, "POST /studies", 1 << 20));
      // A few at a time, or on a busy machine some would time out on the connection pool instead.
      if (open.size() <= 100 && open.size() % 25 == 0) {
        awaitThreads("JsonBodies.beforeBodyRead", open.size());
      }
    }
    await()
        .atMost(EVENTUALLY)
        .until(
            () -> open.stream().filter(RawRequest::isAnswered).count(), refused -> refused >= 105);
    coordinator.study(terms(2));
    List<RawRequest> holding = open.stream().filter(request -> !request.isAnswered()).toList();
    assertThat(holding).hasSize(100);

    feeder.shutdownNow();
    assertThat(holding)
        .allSatisfy(
            request ->
                assertThat(request.answer()).startsWith("HTTP/1.1 408").contains("cut-short"));
    await().atMost(EVENTUALLY).until(() -> slow.get("/me").status() == 200);
  }

  @Test
  void theBodiesOfRefusedRequestsHoldFewThreads() {
    User stranger = coordinator.admin().withToken("");
    keepFeeding();
    for (int i = 0; i < 100; i++) {
      open.add(new RawRequest(stranger, "POST /studies", 1 << 20));
    }
    await().atMost(EVENTUALLY).until(() -> open.stream().allMatch(RawRequest::isAnswered));

    await().atMost(EVENTUALLY).until(() -> threadsIn("Http11Processor.service") <= 32);
  }

  @Test
  void aConnectionServesTheNextRequestAfterABodyThatNobodyRead() {
    User admin = coordinator.admin();
    User hospital = coordinator.account(Role.CONTRIBUTOR);
    byte[] body = "{}".getBytes(StandardCharsets.US_ASCII);
    RawRequest connection = new RawRequest(admin.withToken(""), "POST /studies", body.length);
    open.add(connection);

    // Each body comes only after its answer.
    assertThat(connection.answer()).contains("HTTP/1.1 401");
    connection.send(body);
    connection.begin(hospital, "POST /studies", body.length);
    assertThat(connection.answer()).contains("HTTP/1.1 403");
    connection.send(body);
    connection.begin(admin, "GET /jobs/" + UUID.randomUUID(), body.length);
    connection.send(body);
    assertThat(connection.answer()).contains("HTTP/1.1 404");
    connection.begin(admin, "GET /me", body.length);
    assertThat(connection.answer()).contains("HTTP/1.1 200");
    connection.send(body);
    connection.begin(admin, "GET /me", 0);
    assertThat(connection.answer()).contains("HTTP/1.1 200");
  }

  @Test
  void threeSlowHospitalsDoNotShutOutAFourthAndATrickleIsDropped() {
    Study study = coordinator.study(terms(65_536));
    keepFeeding();
    for (int uploads : new int[] {32, 32, 16}) {
      User slow = coordinator.account(Role.CONTRIBUTOR);
      byte[] envelope = User.bytes(coordinator.seal(study, slow, "all"));
      for (int i = 0; i < uploads; i++) {
        RawRequest upload = new RawRequest(slow, "PUT " + User.part(study, "all"), envelope.length);
        upload.send(Arrays.copyOf(envelope, 1024));
        open.add(upload);
      }
    }
    awaitThreads("Intake.submit", 80);

    User fourth = coordinator.account(Role.CONTRIBUTOR);
    fourth.put(study, coordinator.seal(study, fourth, "all")).as(Receipt.class);
    assertThat(open).noneMatch(RawRequest::isAnswered);

    bytesAtATime = 1;
    assertThat(open.get(0).answer()).startsWith("HTTP/1.1 408");
    awaitThreads("Intake.submit", 0);
  }

  private String finishAfterRevoking(User user, String route, byte[] body, String reader) {
    RawRequest request = new RawRequest(user, route, body.length);
    open.add(request);
    request.send(Arrays.copyOf(body, 10));
    awaitThreads(reader, 1);
    coordinator.admin().delete("/accounts/" + user.name()).as(Account.class);
    request.send(Arrays.copyOfRange(body, 10, body.length));
    return request.answer();
  }

  @Test
  void aBodyThatWasBegunBeforeARevocationCountsForNothing() {
    Study study = coordinator.study(terms(2));
    User hospital = coordinator.account(Role.CONTRIBUTOR);
    User analyst = coordinator.account(Role.ANALYST);

    assertThat(
            finishAfterRevoking(
                hospital,
                "PUT " + User.part(study, "all"),
                User.bytes(coordinator.seal(study, hospital, "all")),
                "Intake.submit"))
        .startsWith("HTTP/1.1 401");
    assertThat(coordinator.admin().get("/studies/" + study.id()).as(Study.class).submissions())
        .isZero();
    assertThat(
            finishAfterRevoking(
                analyst,
                "POST /studies",
                Json.SENDING.writeValueAsBytes(terms(2).build()),
                "JsonBodies.beforeBodyRead"))
        .startsWith("HTTP/1.1 401");
  }

  @Test
  void aRequestGivesUpOnADatabaseThatSaysNothing() throws SQLException {
    try (Connection other = coordinator.database.source().getConnection();
        Statement sql = other.createStatement()) {
      other.setAutoCommit(false);
      sql.execute("lock table account");

      assertThat(coordinator.admin().get("/me").problem(503).code()).isEqualTo("database");
    }
    coordinator.admin().get("/me").as(Account.class);
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no SIGSTOP")
  void requestsGiveUpOnAFrozenDatabaseAndWorkOnceItThaws() throws Exception {
    Study study = coordinator.study(terms(2));
    ExecutorService callers = Executors.newCachedThreadPool();
    try (AutoCloseable frozen = TestDatabase.freeze()) {
      // More than the pool has connections, so some wait for an answer and some for a connection.
      Callable<String> call =
          () -> coordinator.admin().get("/studies/" + study.id()).problem(503).code();
      for (Future<String> code :
          callers.invokeAll(
              Collections.nCopies(20, call), EVENTUALLY.toSeconds(), TimeUnit.SECONDS)) {
        assertThat(code.get()).isEqualTo("database");
      }
    } finally {
      callers.shutdownNow();
    }
    await().atMost(EVENTUALLY).until(() -> coordinator.admin().get("/me").status() == 200);
  }

  @Test
  void aDeliveryThatOutlastsPostgresPatienceIsStillRecorded() {
    Study study = coordinator.study(terms(2));
    User hospital = coordinator.account(Role.CONTRIBUTOR);
    hospital.put(study, coordinator.seal(study, hospital, "all")).as(Receipt.class);
    List<Boolean> ended = new CopyOnWriteArrayList<>();
    coordinator.servers.duringDelivery =
        () ->
            ended.addAll(
                coordinator
                    .database
                    .sql(
                        "select pg_terminate_backend(pid, 5000) from pg_stat_activity where state = 'idle in transaction'")
                    .query(Boolean.class)
                    .list());
    try {
      coordinator.deliver();
    } finally {
      coordinator.servers.duringDelivery = () -> {};
    }

    assertThat(ended).contains(true);
    assertThat(hospital.get(User.part(study, "all")).as(Receipt.class).status())
        .isEqualTo(Receipt.Status.ACCEPTED);
  }

  private void awaitReadOnly(String value, Status health) {
    coordinator.database.sql("alter system set default_transaction_read_only = " + value).update();
    coordinator.database.sql("select pg_reload_conf()").query(row -> {});
    await()
        .atMost(EVENTUALLY)
        .until(
            () ->
                coordinator
                    .bean("dbHealthIndicator", HealthIndicator.class)
                    .health()
                    .getStatus()
                    .equals(health));
  }

  @Test
  void aReadOnlyDatabaseIsNotHealthy() {
    try {
      awaitReadOnly("on", Status.DOWN);
      assertThat(
              coordinator.admin().send("POST", "/studies", terms(2).build()).problem(503).detail())
          .contains("read-only");
    } finally {
      awaitReadOnly("off", Status.UP);
    }
  }
}
