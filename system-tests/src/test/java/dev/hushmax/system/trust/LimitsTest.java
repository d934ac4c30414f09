package dev.hushmax.system.trust;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Limits;
import dev.hushmax.api.Problem;
import dev.hushmax.api.Role;
import dev.hushmax.api.Study;
import dev.hushmax.client.Hushmax;
import dev.hushmax.lab.internal.cluster.Ports;
import dev.hushmax.lab.internal.cluster.ServiceSpec;
import dev.hushmax.sealing.Envelope;
import dev.hushmax.system.support.SharedCluster;
import dev.hushmax.system.support.Users;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.context.ConfigurableApplicationContext;

class LimitsTest {
  private final Users users = Users.of(SharedCluster.get());
  private final Hushmax analyst = users.account(Role.ANALYST);
  private final Rest rest = Rest.as(analyst);

  private Problem refusedStudy(String terms) {
    return rest.json(
            "POST", "/studies", "{\"name\": \"Limits\", \"epsilonBudget\": 1, " + terms + "}")
        .problem(400);
  }

  /** The status line of a request whose body is declared and never sent. */
  private static String answerBeforeTheBody(Hushmax caller, String route, String type, long length)
      throws IOException {
    URI url = SharedCluster.get().directory().plainUrl();
    try (Socket socket = new Socket(url.getHost(), url.getPort())) {
      socket
          .getOutputStream()
          .write(
              "%s HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer %s\r\nContent-Type: %s\r\nContent-Length: %d\r\n\r\n"
                  .formatted(route, caller.profile().token(), type, length)
                  .getBytes(StandardCharsets.US_ASCII));
      return new BufferedReader(
              new InputStreamReader(socket.getInputStream(), StandardCharsets.US_ASCII))
          .readLine();
    }
  }

  @Test
  void anOversizedBodyIsRefusedBeforeItIsSent() throws IOException {
    UUID study = analyst.studies().create(Users.terms(10, "1").build()).id();
    String json = "application/json";
    assertThat(
            answerBeforeTheBody(analyst, "POST /api/v1/studies", json, Limits.MAX_STUDY_BYTES + 1L))
        .contains("413");
    assertThat(
            answerBeforeTheBody(
                analyst,
                "POST /api/v1/studies/" + study + "/jobs",
                json,
                Limits.MAX_JSON_BYTES + 1L))
        .contains("413");
    assertThat(
            answerBeforeTheBody(
                users.account(Role.CONTRIBUTOR),
                "PUT /api/v1/studies/" + study + "/submissions/all",
                Envelope.MEDIA_TYPE,
                5000))
        .contains("413");

    byte[] padded =
        (" ".repeat(Limits.MAX_JSON_BYTES) + "{\"epsilon\": 1}")
            .getBytes(StandardCharsets.US_ASCII);
    Rest.send(
            rest.request("/studies/" + study + "/jobs")
                .header("Content-Type", json)
                .POST(
                    HttpRequest.BodyPublishers.ofInputStream(
                        () -> new ByteArrayInputStream(padded))))
        .problem(413);
  }

  @Test
  void aStudyPastALimitIsRefusedWithItsField() {
    String two = "\"items\": [{\"code\": \"a\"}, %s]";
    Map.ofEntries(
            Map.entry("\"itemCount\": 1", "itemCount"),
            Map.entry("\"itemCount\": " + (Limits.MAX_ITEMS + 1), "itemCount"),
            Map.entry("\"itemCount\": 99999999999", "itemCount"),
            Map.entry("\"itemCount\": 2, \"maxcount\": 5", "maxcount"),
            Map.entry("\"itemCount\": 2, \"maxCount\": 0", "maxCount"),
            Map.entry("\"itemCount\": 2, \"deadline\": \"2001-01-01T00:00:00Z\"", "deadline"),
            Map.entry("\"itemCount\": 2, \"deadline\": \"soon\"", "deadline"),
            Map.entry("\"itemCount\": 2, \"contributors\": [null]", "contributors"),
            Map.entry("\"itemCount\": 2, \"analysts\": [\"nobody\"]", "analysts"),
            Map.entry("\"itemCount\": 2, \"description\": \"\\u0000\"", "description"),
            Map.entry(two.formatted("{\"code\": \"a\"}"), "items"),
            Map.entry(two.formatted("null"), "items"),
            Map.entry(two.formatted("{\"code\": \"b\", \"label\": \"\\ud800\"}"), "label"),
            Map.entry(
                two.formatted(
                    "{\"code\": \"b\", \"label\": \""
                        + "x".repeat(Limits.MAX_LABEL_LENGTH + 1)
                        + "\"}"),
                "label"),
            Map.entry(
                two.formatted("{\"code\": \"" + "x".repeat(Limits.MAX_CODE_LENGTH + 1) + "\"}"),
                "code"))
        .forEach(
            (terms, field) -> assertThat(refusedStudy(terms).field()).as(terms).isEqualTo(field));
    String tooMany =
        IntStream.rangeClosed(0, Limits.MAX_LISTED_ITEMS)
            .mapToObj(i -> "{\"code\":\"" + i + "\"}")
            .collect(Collectors.joining(","));
    assertThat(refusedStudy("\"items\": [" + tooMany + "]").detail())
        .contains(Integer.toString(Limits.MAX_LISTED_ITEMS));
    assertThat(analyst.studies().list()).extracting(Study::name).doesNotContain("Limits");
  }

  @Test
  void brokenOrDeepJsonAndBadQueriesAreRefusedInWords() {
    assertThat(
            refusedStudy("\"itemCount\": 2, \"deep\": " + "[".repeat(5000) + "]".repeat(5000))
                .detail())
        .contains("deep");
    assertThat(refusedStudy("\"itemCount\": 2, \"itemCount\": 3").detail()).contains("malformed");
    for (String body : List.of("", "null", "[]", "{", "{} {}")) {
      assertThat(rest.json("POST", "/studies", body).problem(400).detail())
          .as(body)
          .containsAnyOf("JSON", "required");
    }
    Map.of(
            "/studies/not-an-id",
            "id",
            "/studies?limit=0",
            "limit",
            "/studies?offset=-1",
            "offset",
            "/accuracy?itemCount=2",
            "epsilon",
            "/accuracy?epsilon=1",
            "study",
            "/accuracy?epsilon=x&itemCount=2",
            "epsilon")
        .forEach(
            (path, field) ->
                assertThat(rest.get(path).problem(400).field()).as(path).isEqualTo(field));
    rest.get("/no-such-route").problem(404);
  }

  @Test
  void pastItsRateAnAccountIsToldToWaitAndOthersAreServed() {
    // A replica of its own, with a limit that even a slow machine outruns.
    int port = new Ports().prefer(0);
    ServiceSpec strict =
        SharedCluster.get()
            .spec("coordinator")
            .withoutManagement()
            .with("server.port", 0)
            .with("hushmax.loopback-port", port)
            .with("hushmax.rate-limit", 1);
    URI me = URI.create("http://127.0.0.1:" + port + "/api/v1/me");
    ConfigurableApplicationContext replica = strict.startInProcess();
    try (replica) {
      List<Rest.Answer> answers = Rest.together(50, i -> Rest.send(rest.request("").uri(me)));

      assertThat(answers).anyMatch(answer -> answer.status() == 200);
      Rest.Answer refusal =
          answers.stream().filter(answer -> answer.status() != 200).findFirst().orElseThrow();
      assertThat(refusal.problem(429).code()).isEqualTo("rate-limit");
      assertThat(refusal.headers().firstValue("Retry-After")).hasValue("1");
      assertThat(Rest.send(Rest.as(users.admin()).request("").uri(me)).status()).isEqualTo(200);
    }
  }
}
