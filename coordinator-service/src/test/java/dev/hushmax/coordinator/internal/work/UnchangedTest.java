package dev.hushmax.coordinator.internal.work;

import static dev.hushmax.coordinator.internal.support.Coordinator.terms;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Account;
import dev.hushmax.api.AccountSubject;
import dev.hushmax.api.Analysts;
import dev.hushmax.api.Job;
import dev.hushmax.api.Problem;
import dev.hushmax.api.Profile;
import dev.hushmax.api.Receipt;
import dev.hushmax.api.Role;
import dev.hushmax.api.Study;
import dev.hushmax.coordinator.internal.support.Coordinator;
import dev.hushmax.coordinator.internal.support.User;
import dev.hushmax.sealing.Sealing;
import java.net.URI;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class UnchangedTest {
  private final Coordinator coordinator = Coordinator.get();
  private final User admin = coordinator.admin();
  private final User hospital = coordinator.account(Role.CONTRIBUTOR);
  private final Study study = coordinator.study(terms(2).maxParts(3).minContributors(1));
  private final String path = "/studies/" + study.id();

  private static String changed(User.Answer answer) {
    Problem problem = answer.problem(409);
    assertThat(problem.code()).isEqualTo("changed");
    return problem.detail();
  }

  private Study now() {
    return admin.get(path).as(Study.class);
  }

  private Receipt send(String part) {
    return hospital.put(study, coordinator.seal(study, hospital, part)).as(Receipt.class);
  }

  private User.Answer replace(Sealing sealed, Object seen) {
    HttpRequest.Builder upload = hospital.upload(study, sealed);
    return User.begin(upload.uri(URI.create(upload.build().uri() + "?ifReceipt=" + seen))).join();
  }

  @Test
  void aChangeOfAnalystsDoesNotUndoAColleaguesRemoval() {
    String removed = coordinator.account(Role.ANALYST).name();
    Analysts stale = new Analysts(List.of("admin", removed, "*"));
    String route = path + "/analysts?ifAnalysts=";
    assertThat(changed(admin.send("PUT", route + "admin," + removed, stale)))
        .contains("are admin.");
    assertThat(now().analysts()).containsExactly("admin");
    for (int tries = 0; tries < 2; tries++) {
      assertThat(admin.send("PUT", route + "admin", stale).as(Study.class).analysts()).hasSize(3);
    }
  }

  @Test
  void aStudyStaysOpenIfASubmissionThatWasSeenIsGoneThoughAnotherHasCome() {
    send("north");
    String seen = path + "/close?ifSubmissions=2&ifReceivedBy=" + send("south").receivedAt();
    hospital.delete(User.part(study, "north")).as(Receipt.class);
    assertThat(changed(admin.send("POST", path + "/close?ifSubmissions=2", "")))
        .contains("only 1 of the 2");
    coordinator.clock.skip(Duration.ofMillis(1));
    send("east");
    changed(admin.send("POST", seen, ""));
    assertThat(now().status()).isEqualTo(Study.Status.OPEN);
    assertThat(admin.send("POST", path + "/close?ifSubmissions=2", "").as(Study.class).status())
        .isEqualTo(Study.Status.CLOSING);
  }

  @Test
  void aJobSpendsOnlyFromTheBalanceThatWasSeenAndItsRetryIsNotRefused() {
    String jobs = path + "/jobs?ifStatus=OPEN&ifEpsilonRemaining=10.0";
    HttpRequest.Builder keyed =
        admin.json("POST", jobs, "{\"epsilon\": 1}").header("Idempotency-Key", "one");
    Job job = User.begin(keyed).join().as(Job.class);
    assertThat(User.begin(keyed).join().as(Job.class).id()).isEqualTo(job.id());
    assertThat(changed(admin.send("POST", jobs, "{\"epsilon\": 1}"))).contains("9 is left");
    changed(admin.send("POST", path + "/jobs?ifStatus=CLOSED", "{\"epsilon\": 1}"));
    changed(admin.send("POST", "/jobs/" + job.id() + "/cancel?ifStatus=RUNNING", ""));
    assertThat(now().epsilonSpent()).isEqualByComparingTo("1");
  }

  @Test
  void erasingDoesNotEndAJobThatWasNotSeen() {
    admin.send("POST", path + "/jobs", "{\"epsilon\": 1}").as(Job.class);
    changed(admin.delete(path + "?wait=0&ifJobs=0"));
    changed(admin.delete(path + "?wait=0&ifStatus=CLOSED"));
    assertThat(now().erasing()).isNull();
    assertThat(admin.delete(path + "?wait=0&ifJobs=1&ifStatus=OPEN").as(Study.class).erasing())
        .isTrue();
  }

  @Test
  void onlyTheVersionThatWasSeenIsReplacedOrWithdrawn() {
    Receipt first = send("all");
    Sealing second = coordinator.seal(study, hospital, "all");
    changed(replace(second, "none"));
    Receipt receipt = replace(second, first.digest()).as(Receipt.class);
    assertThat(replace(second, first.digest()).as(Receipt.class).digest())
        .isEqualTo(receipt.digest());

    String withdraw = User.part(study, "all") + "?ifReceipt=";
    changed(hospital.delete(withdraw + first.digest()));
    assertThat(now().submissions()).isOne();
    hospital.delete(withdraw + receipt.digest()).as(Receipt.class);
    changed(replace(coordinator.seal(study, hospital, "all"), receipt.digest()));
    assertThat(now().submissions()).isZero();
  }

  @Test
  void aNewTokenDoesNotUndoARevocationNorALinkAColleagues() {
    String account = "/accounts/" + hospital.name();
    admin.delete(account).as(Account.class);
    changed(admin.send("POST", account + "/token?ifRevoked=false", ""));
    admin.send("POST", account + "/token?ifRevoked=true", "").as(Profile.class);

    String link = account + "/subject?ifSubject=";
    admin.send("PUT", link, new AccountSubject("a|" + hospital.name())).as(Account.class);
    changed(admin.send("PUT", link, new AccountSubject("b|" + hospital.name())));
  }
}
