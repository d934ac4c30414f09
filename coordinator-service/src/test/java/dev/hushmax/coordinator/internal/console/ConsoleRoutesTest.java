package dev.hushmax.coordinator.internal.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Attribute;
import dev.hushmax.api.Role;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.api.json.Json;
import dev.hushmax.coordinator.internal.support.Coordinator;
import dev.hushmax.coordinator.internal.support.User;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.http.HttpRequest;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

class ConsoleRoutesTest {
  private final Coordinator coordinator = Coordinator.get();

  @Test
  void eachRouteRefusesThoseWhomItIsNotFor() {
    User analyst = coordinator.account(Role.ANALYST);
    User outsider = coordinator.account(Role.CONTRIBUTOR);
    UUID study = coordinator.study(Coordinator.terms(2).contributors(List.of("another"))).id();
    for (String part : List.of("outline", "items", "chapters", "export")) {
      String path = "/console/studies/" + study + "/" + part;
      // An export gets as far as asking for keys, which the fake servers do not have.
      assertThat(analyst.get(path).status()).as(path).isEqualTo(part.equals("export") ? 503 : 200);
      outsider.get(path).problem(403);
      analyst.withToken("wrong").get(path).problem(401);
    }
    for (String path : List.of("audit", "names/doubts?name=a", "total")) {
      analyst.get("/console/" + path).problem(403);
    }
    for (String path :
        List.of("names", "drafts/cap", "total?study=" + study, "studies/" + study + "/copy")) {
      outsider.get("/console/" + path).problem(403);
    }
    for (String path : List.of("item-lists", "drafts/study", "drafts/job")) {
      outsider.send("POST", "/console/" + path, "{}").problem(403);
    }
  }

  @Test
  void aListThatUnpacksPastTheLimitIsRefusedUnread() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      for (int mib = 0; mib <= 64; mib++) {
        out.write(new byte[1 << 20]);
      }
    }
    HttpRequest.Builder upload =
        coordinator
            .admin()
            .request("/console/item-lists")
            .header("Content-Type", "application/octet-stream")
            .POST(HttpRequest.BodyPublishers.ofByteArray(packed.toByteArray()));
    assertThat(User.begin(upload).join().body()).contains("unpacks to more than an item list");
  }

  @Test
  void aReviewRefusesADateThatHasPassed() {
    StudyRequest late =
        Coordinator.terms(2).deadline(Instant.parse("2020-01-01T00:00:00Z")).build();
    assertThat(coordinator.admin().send("POST", "/console/drafts/study", late).problem(400).field())
        .isEqualTo("deadline");
  }

  @Test
  void aCopyHasAStatedMaxCountButNotAComputedOne() {
    StudyRequest.Builder terms =
        Coordinator.terms(2)
            .attributes(List.of(Attribute.of("age", List.of("0-17", "18-64", "65+"))));
    StudyRequest computed = copyOf(terms);
    assertThat(computed.attributes()).containsExactly(Attribute.banded("age", List.of(0, 18, 65)));
    assertThat(computed.maxCount()).isNull();
    assertThat(copyOf(terms.maxCount(900)).maxCount()).isEqualTo(900);
  }

  private StudyRequest copyOf(StudyRequest.Builder terms) {
    String path = "/console/studies/" + coordinator.study(terms).id() + "/copy";
    return Json.STRICT.readValue(coordinator.admin().get(path).body(), StudyRequest.class);
  }
}
