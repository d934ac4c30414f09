package dev.hushmax.coordinator.internal.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Account;
import dev.hushmax.api.AccountRequest;
import dev.hushmax.api.AccountSubject;
import dev.hushmax.api.Profile;
import dev.hushmax.api.Role;
import dev.hushmax.coordinator.internal.support.Coordinator;
import dev.hushmax.coordinator.internal.support.User;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class SecurityTest {
  private final Coordinator coordinator = Coordinator.get();
  private final User admin = coordinator.admin();
  private final User analyst = coordinator.account(Role.ANALYST);

  private List<String> refusalsOf(String actor) {
    return coordinator
        .database
        .sql("select detail from audit where actor = ? and action = 'refused' order by id")
        .param(actor)
        .query(String.class)
        .list();
  }

  @Test
  void aRoutesRolesHoldForHeadTooAndBeforeTheBodyIsRead() {
    assertThat(analyst.send("POST", "/accounts", "not JSON").problem(403).detail())
        .contains("has the role ANALYST", "[ADMIN]");
    assertThat(
            User.begin(
                    analyst.request("/audit").method("HEAD", HttpRequest.BodyPublishers.noBody()))
                .join()
                .status())
        .isEqualTo(403);
    assertThat(refusalsOf(analyst.name())).hasSize(2);
  }

  @Test
  void onlyAnAccountIsToldThatARouteDoesNotExist() {
    analyst.get("/nothing").problem(404);
    assertThat(analyst.withToken("").get("/nothing").problem(401).detail()).contains("Bearer");
  }

  @Test
  void aNameThatIsTakenKeepsItsRoleAndItsToken() {
    assertThat(
            admin
                .send("POST", "/accounts", new AccountRequest(analyst.name(), Role.ADMIN))
                .problem(409)
                .code())
        .isEqualTo("name-taken");
    analyst.get("/accounts").problem(403);
  }

  @Test
  void revokingTwiceChangesNothingAndANewTokenBringsTheAccountBackAsItWas() {
    String path = "/accounts/" + analyst.name();
    Account linked =
        admin
            .send("PUT", path + "/subject", new AccountSubject("auth0|" + analyst.name()))
            .as(Account.class);
    assertThat(linked.subject()).isEqualTo("auth0|" + analyst.name());
    Account revoked = admin.delete(path).as(Account.class);
    assertThat(revoked.revoked()).isTrue();
    assertThat(admin.delete(path).as(Account.class)).isEqualTo(revoked);
    String token = admin.send("POST", path + "/token", "").as(Profile.class).token();
    assertThat(analyst.withToken(token).get("/me").as(Account.class)).isEqualTo(linked);
    analyst.get("/me").problem(401);
  }

  @Test
  void anOldOrRevokedTokenIsAuditedUnderItsAccountOnceAMinute() {
    User renewed =
        analyst.withToken(
            admin
                .send("POST", "/accounts/" + analyst.name() + "/token", "")
                .as(Profile.class)
                .token());
    for (int i = 0; i < 5; i++) {
      analyst.get("/me").problem(401);
    }
    assertThat(refusalsOf(analyst.name()))
        .singleElement()
        .asString()
        .contains("GET /api/v1/me", "unauthenticated")
        .doesNotContain(analyst.token());

    admin.delete("/accounts/" + analyst.name());
    coordinator.clock.skip(Duration.ofMinutes(1));
    renewed.get("/studies").problem(401);
    assertThat(refusalsOf(analyst.name())).hasSize(2);
  }
}
