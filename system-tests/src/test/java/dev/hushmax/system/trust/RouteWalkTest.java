package dev.hushmax.system.trust;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Job;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Limits;
import dev.hushmax.api.Role;
import dev.hushmax.api.Study;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.client.Hushmax;
import dev.hushmax.coordinator.CoordinatorService;
import dev.hushmax.system.support.LoggedErrors;
import dev.hushmax.system.support.Patiently;
import dev.hushmax.system.support.SharedCluster;
import dev.hushmax.system.support.Users;
import dev.hushmax.testing.Slow;
import java.math.BigDecimal;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.RequestMapping;

/** The shared coordinator has the default heap of 512 MB, and ends if that runs out. */
@Slow
@ExtendWith(LoggedErrors.class)
class RouteWalkTest {
  /**
   * How many at once, the status, the route, its query and its body. A route that is missing here
   * fails the walk. Those that would end the study are asked so that they refuse.
   */
  private static final String WALK =
      """
      12 200 POST /studies/{id}/jobs/preview - question
      2 200 GET /accuracy study={study}&epsilon=1&among={some} -
      2 201 POST /studies/{id}/jobs - question
      8 200 GET /studies/{id}/jobs - -
      8 200 GET /jobs/{id} - -
      8 200 GET /jobs/{id}?withEvidence=true - -
      8 409 POST /jobs/{id}/cancel - -
      8 200 GET /console/jobs/{id}/answer - -
      30 200 GET /jobs/{id}/export - -
      2 200 GET /jobs/{id}/evidence - -
      2 200 GET /jobs/{id}/view top=0&among={some} -
      2 200 GET /jobs/{id}/view/export top=0&among={some} -
      1 200 GET /console/studies/{id}/outline - -
      1 200 GET /console/studies/{id}/chapters - -
      2 200 GET /console/studies/{id}/items search={some}&limit=10000 -
      2 200 GET /console/studies/{id}/export - -
      1 200 POST /console/item-lists - sets
      1 200 POST /console/item-lists - list
      1 200 POST /console/drafts/study - study
      2 201 POST /studies - study
      8 200 GET /studies/{id}/items limit=10000 -
      2 200 GET /studies limit=10000 -
      2 200 GET /studies/{id} - -
      2 200 GET /console/studies/{id}/copy - -
      2 200 GET /studies/{id}/submissions limit=10000 -
      2 200 POST /studies/{id}/close - -
      2 409 DELETE /studies/{id} ifJobs=0 -
      2 400 PUT /studies/{id}/analysts - values
      2 400 POST /console/drafts/job - values
      2 200 GET /console/drafts/cap - -
      2 400 PUT /studies/{id}/submissions/{part} - values
      2 200 GET /studies/{id}/submissions/{part} - -
      2 409 DELETE /studies/{id}/submissions/{part} - -
      2 200 GET /me/budget study={study} -
      2 200 GET /console/total study={study} -
      2 200 GET /me - -
      2 200 GET /keys - -
      2 200 GET /servers - -
      2 200 GET /audit limit=10000 -
      2 200 GET /console/audit limit=10000 -
      2 200 GET /accounts limit=10000 -
      2 200 GET /console/names - -
      2 200 GET /console/names/doubts name=ann -
      2 400 POST /accounts - values
      2 400 PUT /accounts/{name}/subject - values
      2 404 POST /accounts/{name}/token - -
      2 404 DELETE /accounts/{name} - -
      """;

  /** One letter outside Latin-1 doubles what Java needs for a label. */
  private static final String LABEL = "ő" + "x".repeat(160);

  /** Takes a whole page of items. */
  private static final String SOME = "a" + "0".repeat(59) + "*";

  private record Step(
      int times, int status, String method, String path, String query, String body) {
    static Step of(String line) {
      String[] words = line.split(" ");
      return new Step(
          Integer.parseInt(words[0]),
          Integer.parseInt(words[1]),
          words[2],
          words[3],
          words[4],
          words[5]);
    }

    String route() {
      return method + " /api/v1" + path;
    }

    boolean isHospitals() {
      return Stream.of("{part}", "/budget", "/total", "/preview").anyMatch(path::endsWith);
    }
  }

  private final Users cluster = Users.of(SharedCluster.get());
  private final Hushmax hospital = cluster.account(Role.CONTRIBUTOR);

  /** Several, since one account gets only half of the memory. */
  private final List<Hushmax> admins =
      Stream.generate(() -> cluster.account(Role.ADMIN)).limit(3).toList();

  private final Users users = new Users(admins.get(0));

  /** In lower case, so that finding it in capitals takes a copy. */
  private static String code(int item) {
    String digits = Integer.toString(item);
    return "a" + "0".repeat(Limits.MAX_CODE_LENGTH - 1 - digits.length()) + digits;
  }

  @Test
  void everyRouteIsServedAtOnceOnTheLargestStudy() {
    List<Step> steps = WALK.lines().map(Step::of).toList();
    assertThat(steps.stream().map(Step::route).distinct())
        .containsExactlyInAnyOrderElementsOf(routes());
    UUID study = largestStudy();
    Job table =
        users.run(
            study,
            JobRequest.builder(BigDecimal.TEN)
                .top(0)
                .counts(true)
                .among(List.of(SOME, code(10_000)))
                .build());
    assertThat(table.result().countsOmitted()).isPositive();
    Map<String, byte[]> bodies = bodies();

    Map<Step, List<CompletableFuture<Integer>>> answers = new HashMap<>();
    int sent = 0;
    for (Step step : steps) {
      String path =
          (step.path() + (step.query().equals("-") ? "" : "?" + step.query()))
              .replace("/jobs/{id}", "/jobs/" + table.id())
              .replaceAll("\\{(id|study)}", study.toString())
              .replace("{some}", SOME)
              .replaceAll("\\{(part|name)}", "all");
      answers.put(step, new ArrayList<>());
      for (int time = 0; time < step.times(); time++) {
        HttpRequest request =
            Rest.as(step.isHospitals() ? hospital : admins.get(sent++ % admins.size()))
                .request(path)
                .header("Content-Type", "application/json")
                .method(
                    step.method(), HttpRequest.BodyPublishers.ofByteArray(bodies.get(step.body())))
                .build();
        answers.get(step).add(untilServed(request));
      }
    }

    answers.forEach(
        (step, all) ->
            assertThat(all)
                .as(step.route())
                .allSatisfy(
                    answer ->
                        assertThat(answer)
                            .succeedsWithin(Patiently.LIMIT)
                            .isEqualTo(step.status())));
    assertThat(Rest.as(hospital).get("/studies/" + study + "/items?offset=262143").body())
        .contains(code(262_143), LABEL);
  }

  @Test
  void requestsThatWaitForAJobHoldNoMemoryMeanwhile() {
    UUID job =
        users
            .admin()
            .jobs()
            .create(users.study(Users.terms(Limits.MAX_ITEMS, "1")), Users.epsilon("1"))
            .id();
    Rest admin = Rest.as(users.admin());
    HttpRequest wait = admin.request("/jobs/" + job + "?wait=600").build();
    var waiting =
        Stream.generate(() -> Rest.HTTP.sendAsync(wait, HttpResponse.BodyHandlers.ofString()))
            .limit(30)
            .toList();

    assertThat(admin.get("/jobs/" + job + "?wait=1").as(Job.class).status())
        .isEqualTo(Job.Status.WAITING);
    admin.json("POST", "/jobs/" + job + "/cancel", "").as(Job.class);

    assertThat(waiting)
        .allSatisfy(answer -> assertThat(answer.join().body()).contains("CANCELLED"));
  }

  private UUID largestStudy() {
    ItemList items =
        ItemList.of(
            IntStream.range(0, Limits.MAX_LISTED_ITEMS)
                .mapToObj(i -> new Item(code(i), LABEL))
                .toList());
    StudyRequest.Builder terms =
        StudyRequest.builder("Largest", items, BigDecimal.valueOf(100))
            .sitesPerPerson(1)
            .maxItemsPerPerson(1)
            .analysts(admins.stream().map(admin -> admin.profile().account()).toList());
    Study study = users.admin().studies().create(terms.build());
    Users.submit(hospital, study.id(), "all", new int[study.terms().cellCount()]);
    users.close(study.id());
    return study.id();
  }

  private static Map<String, byte[]> bodies() {
    String set = joined(15_000, " ", n -> "A" + (10_000 + n));
    return Map.of(
        "-", new byte[0],
        "question", bytes("{\"epsilon\":1,\"among\":[\"" + code(1) + "\",\"" + code(2) + "\"]}"),
        "values", bytes("{\"analysts\":[" + joined(250_000, ",", n -> "\"!\"") + "]}"),
        "sets", bytes("code,label,codes\n" + joined(620, "\n", n -> "S" + n + ",Set," + set)),
        "list",
            bytes(
                "code,label\n" + joined(Limits.MAX_LISTED_ITEMS, "\n", n -> code(n) + "," + LABEL)),
        "study",
            bytes(
                "{\"name\":\"Long\",\"epsilonBudget\":1,\"items\":["
                    + joined(
                        Limits.MAX_LISTED_ITEMS,
                        ",",
                        n -> "{\"code\":\"" + code(n) + "\",\"label\":\"" + LABEL + "\"}")
                    + "]}"));
  }

  private static String joined(int count, String between, IntFunction<String> piece) {
    return IntStream.range(0, count).mapToObj(piece).collect(Collectors.joining(between));
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  /** It asks again after a 429, as the client does, and not on a connection that has lain idle. */
  private static CompletableFuture<Integer> untilServed(HttpRequest request) {
    return HttpClient.newBuilder()
        .version(HttpClient.Version.HTTP_1_1)
        .build()
        .sendAsync(request, HttpResponse.BodyHandlers.discarding())
        .thenApply(HttpResponse::statusCode)
        .thenCompose(
            status ->
                status == 429 ? untilServed(request) : CompletableFuture.completedFuture(status));
  }

  /** From the code, since the OpenAPI document leaves the console's out. */
  private static List<String> routes() {
    List<String> routes = new ArrayList<>();
    for (var bean :
        new ClassPathScanningCandidateComponentProvider(true)
            .findCandidateComponents(CoordinatorService.class.getPackageName())) {
      Class<?> type = ClassUtils.resolveClassName(bean.getBeanClassName(), null);
      RequestMapping all = AnnotatedElementUtils.findMergedAnnotation(type, RequestMapping.class);
      for (var method : type.getDeclaredMethods()) {
        RequestMapping own =
            AnnotatedElementUtils.findMergedAnnotation(method, RequestMapping.class);
        if (own != null) {
          routes.add(
              own.method()[0]
                  + " "
                  + (all == null ? "" : all.path()[0])
                  + String.join("", own.path())
                  + (own.params().length == 0 ? "" : "?" + String.join("&", own.params())));
        }
      }
    }
    return routes.stream().filter(route -> route.contains(" /api/")).toList();
  }
}
