package dev.hushmax.system.ops;

import static dev.hushmax.testing.Need.PROMTOOL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.json.Json;
import dev.hushmax.system.support.Ran;
import dev.hushmax.testing.Need;
import dev.hushmax.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The alert rules and the dashboard, by Prometheus's own tool. */
@Needs(PROMTOOL)
class MonitoringFilesTest {
  private static final Path FOLDER = Helm.CHART.resolve("monitoring");

  private static JsonNode yaml(String name) throws IOException {
    return Rendered.parse(Files.readString(FOLDER.resolve(name))).objects().get(0);
  }

  static List<String> queries() throws IOException {
    List<String> queries = new ArrayList<>(yaml("alerts.yaml").findValuesAsString("expr"));
    queries.addAll(
        Json.LENIENT.readTree(FOLDER.resolve("dashboard.json")).findValuesAsString("expr"));
    return queries;
  }

  @Test
  void everyAlertFiresWhenItShouldAndNotBefore() throws IOException {
    Path promtool = Need.PROMTOOL.path();

    Ran.of(promtool, "check", "rules", FOLDER.resolve("alerts.yaml")).ok();
    Ran.of(promtool, "test", "rules", FOLDER.resolve("alerts.test.yaml")).ok();
    assertThat(yaml("alerts.test.yaml").findValuesAsString("alertname"))
        .containsAll(yaml("alerts.yaml").findValuesAsString("alert"));
  }

  @Test
  void everyQueryOfTheDashboardIsValid(@TempDir Path folder) throws IOException {
    StringBuilder rules = new StringBuilder("groups:\n- name: queries\n  rules:\n");
    List<String> queries = queries();
    for (int index = 0; index < queries.size(); index++) {
      String query =
          Json.LENIENT.writeValueAsString(queries.get(index).replace("$__rate_interval", "5m"));
      rules.append("  - {record: query%d, expr: %s}\n".formatted(index, query));
    }
    Path file = Files.writeString(folder.resolve("rules.yaml"), rules);

    assertThat(Ran.of(Need.PROMTOOL.path(), "check", "rules", file).ok())
        .contains(queries.size() + " rules found");
  }
}
