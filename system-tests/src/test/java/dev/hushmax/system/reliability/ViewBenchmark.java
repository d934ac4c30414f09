package dev.hushmax.system.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Attribute;
import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Job;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Profile;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.client.http.Connections;
import dev.hushmax.lab.internal.cluster.LocalCluster;
import dev.hushmax.system.support.TestHome;
import dev.hushmax.system.support.Users;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Views of a large table, in turns with a page of the study's items. See docs/performance.md. */
class ViewBenchmark {
  private static final int ITEMS = 72_621;
  private static final int GROUPS = 20;
  private static final int SAMPLES = 9;
  private static final List<String> VIEWS =
      List.of(
          "top=20",
          "top=20&by=age&measure=RATE",
          "top=20&measure=RATIO&within=age=17..17,18..&minus=age=0..0,1..1",
          "top=20&among=C1*",
          "top=0&by=age&measure=RATE&offset=700000");

  @Test
  void viewAndExport(@TempDir Path folder) throws Exception {
    try (LocalCluster cluster = LocalCluster.in(folder).javaOptions(List.of("-Xmx512m")).start()) {
      TestHome.confirm(cluster);
      Job table = table(Users.of(cluster));
      // Views need none of these.
      List.of("compute-1", "compute-2", "support-1").forEach(cluster.supervisor()::hold);
      long coordinator = cluster.supervisor().pid("coordinator");
      Profile admin = cluster.admin().profile();
      OkHttpClient http = Connections.client(admin, Map.of());
      String job = "/jobs/" + table.id();
      double[][] millis = new double[1 + VIEWS.size()][SAMPLES];
      for (int sample = -SAMPLES; sample < SAMPLES; sample++) {
        for (int at = 0; at < millis.length; at++) {
          String path =
              at == 0
                  ? "/studies/" + table.studyId() + "/items?limit=10000"
                  : job + "/view?" + VIEWS.get(at - 1);
          millis[at][Math.max(0, sample)] = time(http, admin, path);
        }
      }
      double listing = median(millis[0]);
      System.out.printf("Listing 10,000 items: %.0f ms%n", listing);
      for (int at = 1; at < millis.length; at++) {
        double view = median(millis[at]);
        System.out.printf("%s: %.0f ms, %.1f times%n", VIEWS.get(at - 1), view, view / listing);
      }
      for (String format : List.of("csv", "xlsx")) {
        System.out.printf(
            "Export as %s: %.0f s%n",
            format, time(http, admin, job + "/export?format=" + format) / 1000);
      }
      assertThat(cluster.supervisor().pid("coordinator"))
          .as("it did not run out of memory")
          .isEqualTo(coordinator);
    }
  }

  /** Every count can be told from 0, which is the most work for a ranking. */
  private static Job table(Users users) {
    ItemList items =
        ItemList.of(
            IntStream.range(0, ITEMS)
                .mapToObj(
                    item ->
                        new Item("C" + item, "A diagnosis with a label of usual length " + item))
                .toList());
    int[] cells = new int[GROUPS * (ITEMS + 1) + 1];
    Arrays.setAll(cells, cell -> cell % (ITEMS + 1) == ITEMS ? 400_000 : 20 + cell % 13);
    UUID study =
        users.closedStudy(
            StudyRequest.builder("Views", items, BigDecimal.TEN)
                .attributes(
                    List.of(
                        Attribute.banded("age", IntStream.range(0, GROUPS - 1).boxed().toList())))
                .sitesPerPerson(1)
                .maxItemsPerPerson(6)
                .countPersons(true),
            cells);
    return users.run(
        study, JobRequest.builder(BigDecimal.TEN).top(0).counts(true).by(List.of("age")).build());
  }

  private static double time(OkHttpClient http, Profile profile, String path) throws IOException {
    long start = System.nanoTime();
    Request request =
        new Request.Builder()
            .url(profile.url() + "/api/v1" + path)
            .header("Authorization", "Bearer " + profile.token())
            .build();
    try (Response response = http.newCall(request).execute()) {
      assertThat(response.code()).as(path).isEqualTo(200);
      response.body().byteStream().transferTo(OutputStream.nullOutputStream());
    }
    return (System.nanoTime() - start) / 1e6;
  }

  private static double median(double[] samples) {
    return Arrays.stream(samples).sorted().toArray()[samples.length / 2];
  }
}
