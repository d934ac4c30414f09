package dev.hushmax.system.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.hushmax.api.Role;
import dev.hushmax.api.Study;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.client.Hushmax;
import dev.hushmax.coordinator.internal.peer.ComputeServers;
import dev.hushmax.coordinator.internal.peer.Operators;
import dev.hushmax.messages.StudySpec;
import dev.hushmax.system.console.Browser;
import dev.hushmax.system.support.Ran;
import dev.hushmax.system.support.Users;
import dev.hushmax.testing.Need;
import dev.hushmax.testing.Needs;
import dev.hushmax.testing.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** A trial, one of whose compute servers is then started with no policy set, as a real one is. */
@Slow
class DefaultPolicyTest {
  private static final String PLAIN = "compute-2";
  private static final StudyRequest GENEROUS = Users.terms(3, "1000000").build();
  private static final int[] COUNTS = {5, 900, 40};

  @TempDir static Path home;
  private static Rig rig;
  private static Users users;
  private static UUID stored;

  @BeforeAll
  static void start() throws SQLException {
    rig = new Rig(home, Clock.systemUTC());
    rig.start();
    users = rig.users();
    stored = users.admin().studies().create(GENEROUS, "before").id();
    rig.stop(PLAIN);
    rig.dropTrialPolicy(PLAIN);
    rig.start();
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> rig.bean(Rig.COORDINATOR, Operators.class).minContributors() > 1);
  }

  @AfterAll
  static void stop() {
    if (rig != null) {
      rig.close();
    }
  }

  private static Ran create(String flags) {
    return Ran.hushmax(
        Stream.concat(
                Stream.of(("study create --name T --item-count 3 " + flags).split(" ")),
                Stream.of("--profile", rig.directory().adminProfile()))
            .toArray());
  }

  @Test
  void aStudyPastEitherLimitIsRefusedAtItsCreation() {
    assertThatThrownBy(() -> users.admin().studies().create(GENEROUS))
        .hasMessageContainingAll(PLAIN, "at most 5");
    assertThat(create("--epsilon-budget 1 --min-contributors 2").failure())
        .contains(PLAIN, "at least 3 contributors");
    assertThatThrownBy(() -> users.study(Users.terms(3, "1").contributors(List.of("a", "b"))))
        .hasMessageContaining("at least 3 accounts");
  }

  @Test
  void theServerItselfRefusesACoordinatorThatIgnoresItsFloor() {
    ComputeServers servers = rig.bean(Rig.COORDINATOR, ComputeServers.class);
    StudySpec lone = new StudySpec(UUID.randomUUID(), Users.terms(3, "1").build().terms(1));

    assertThatThrownBy(() -> servers.register(servers.all().get(1), lone, Instant.now()))
        .hasMessageContaining("at least 3 contributors");
  }

  @Test
  void aStudyTakesTheHighestFloorAndDoesNotCloseBelowIt() {
    assertThat(create("--epsilon-budget 5 --dry-run --json").json().path("minContributors").asInt())
        .isEqualTo(3);
    UUID study = users.study(Users.terms(3, "5"));

    for (int sent = 0; sent < 3; sent++) {
      assertThatThrownBy(() -> users.close(study)).hasMessageContaining("minContributors is 3");
      try (Hushmax hospital = users.account(Role.CONTRIBUTOR)) {
        Users.submit(hospital, study, "all", COUNTS);
      }
    }
    assertThat(users.close(study).status()).isEqualTo(Study.Status.CLOSED);
  }

  @Test
  void aStoredStudyCarriesOnUnderItsOwnTerms() {
    assertThat(users.admin().studies().create(GENEROUS, "before").id()).isEqualTo(stored);
    try (Hushmax hospital = users.account(Role.CONTRIBUTOR)) {
      Users.submit(hospital, stored, "all", COUNTS);
    }
    users.close(stored);

    assertThat(Users.winners(users.run(stored, Users.epsilon("20")))).containsExactly(1);
  }

  @Nested
  @Needs({Need.CHROMIUM, Need.CHROMEDRIVER})
  class InTheConsole {
    @RegisterExtension final Browser browser = new Browser(() -> rig.directory().plainUrl());

    @Test
    void theReviewRefusesWhatAServerWouldAndShowsTheFloor() throws IOException {
      browser.signIn(users.admin().profile(), "/studies/new");
      browser.type("Name", "Floor");
      browser.sayOverlap("Yes, or I cannot rule it out");
      browser.sendList(
          Files.writeString(home.resolve("items.csv"), "code,label\nE11,Diabetes\nI10,Pressure\n"));
      browser.awaitText("2 items, from items.csv");
      browser.type("Privacy budget (ε)", "6");
      browser.press("Review the terms");
      browser.awaitText("compute-2 refuses the study", "at most 5");
      browser.look("policy-refusal");

      browser.type("Privacy budget (ε)", "5");
      browser.press("Review the terms");
      browser.awaitText("3 contributors");
    }
  }
}
