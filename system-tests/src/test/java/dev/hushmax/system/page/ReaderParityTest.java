package dev.hushmax.system.page;

import static dev.hushmax.testing.Need.CHROMEDRIVER;
import static dev.hushmax.testing.Need.CHROMIUM;
import static dev.hushmax.testing.Need.PAGE;
import static dev.hushmax.testing.Need.READER_CASES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Attribute;
import dev.hushmax.api.Period;
import dev.hushmax.api.Periods;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.api.json.Json;
import dev.hushmax.client.file.CountingRules;
import dev.hushmax.client.file.HospitalFile;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.Sources;
import dev.hushmax.client.file.Tally;
import dev.hushmax.reader.input.Input;
import dev.hushmax.reader.internal.count.FileCount;
import dev.hushmax.testing.Needs;
import dev.hushmax.testing.Slow;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The reader as the page runs it gives what it gives on a JVM: the same cells, warnings and
 * refusals.
 */
@Needs({PAGE, CHROMIUM, CHROMEDRIVER})
@Slow
class ReaderParityTest {
  /** One worker takes every case. Its outcome is spelt as the client's tests spell theirs. */
  private static final String COUNT =
      """
      const [json, prelude, done] = arguments;
      window.reader ??= new Worker(URL.createObjectURL(new Blob([prelude, document.querySelector('#worker').textContent])));
      const count = ({name, base64, ...task}) => new Promise((answer) => {
        reader.onerror = (error) => answer('crash: ' + error.message);
        reader.onmessage = ({data}) => data.done && answer(data.refusal ?? [data.format, data.rows,
          data.cells.reduce((hash, cell) => Math.imul(31, hash) + cell | 0, 1), data.warnings.join('\\n')].join('\\n'));
        reader.postMessage({...task, files: [new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name)]});
      });
      (async () => {
        const outcomes = [];
        for (const task of JSON.parse(json, (key, value) => typeof value === 'number' ? String(value) : value)) {
          outcomes.push(await count(task));
        }
        done(JSON.stringify(outcomes));
      })();
      """;

  /** A call to the browser costs more than a small file does. */
  private static final int BATCH = 100;

  private static final String NO_OPTIONS =
      "{\"codeColumns\":[],\"columns\":{},\"where\":[],\"spellings\":[]}";

  @TempDir static Path folder;
  private static Offline offline;

  @BeforeAll
  static void makeKeys() {
    offline = Offline.in(folder, Instant.now());
  }

  private static ObjectNode task(StudyRequest study, JsonNode options, Path file)
      throws IOException {
    ObjectNode task =
        Json.SENDING
            .createObjectNode()
            .put("kind", "count")
            .put("consortium", offline.consortium().id().hex())
            .put("name", file.getFileName().toString())
            .put("base64", Base64.getEncoder().encodeToString(Files.readAllBytes(file)));
    return task.set("study", offline.export(study)).set("options", options);
  }

  private static List<String> inPage(List<ObjectNode> tasks) {
    return inPage(tasks, "");
  }

  /** {@code prelude} runs in the worker before the page's own script. */
  private static List<String> inPage(List<ObjectNode> tasks, String prelude) {
    List<String> outcomes = new ArrayList<>();
    try (Tab tab = Engine.CHROMIUM.open(folder).openPage()) {
      for (int from = 0; from < tasks.size(); from += BATCH) {
        String batch =
            Json.SENDING.writeValueAsString(
                tasks.subList(from, Math.min(from + BATCH, tasks.size())));
        outcomes.addAll(
            List.of(
                Json.LENIENT.readValue(
                    (String) tab.driver().executeAsyncScript(COUNT, batch, prelude),
                    String[].class)));
      }
    }
    return outcomes;
  }

  /** The page reads fewer kinds of file, and so has its own words for a kind that neither reads. */
  private static boolean isLeftToTheCommand(String onJvm, String inPage) {
    return inPage.contains("hushmax seal")
        && inPage.contains(": it is ")
        && (onJvm.contains(": it is ")
            || inPage.matches(".*: it is (gzipped|JSON|a zip archive).*"));
  }

  @Test
  @Needs(READER_CASES)
  void everyFileThatTheReadersOwnTestsReadComesOutTheSame() throws IOException {
    List<Path> cases;
    try (Stream<Path> all = Files.list(READER_CASES.path().resolve("client/target/reader-cases"))) {
      cases = all.filter(file -> file.toString().endsWith(".json")).sorted().toList();
    }
    List<ObjectNode> tasks = new ArrayList<>();
    List<String> onJvm = new ArrayList<>();
    for (Path described : cases) {
      JsonNode reading = Json.LENIENT.readTree(described);
      Path file = Path.of(described.toString().replaceFirst("\\.json$", ""));
      tasks.add(
          task(
              Json.LENIENT.treeToValue(reading.get("study"), StudyRequest.class),
              reading.get("options"),
              file));
      onJvm.add(reading.get("outcome").asString());
    }
    List<String> inPage = inPage(tasks);
    List<String> differences = new ArrayList<>();
    int same = 0;
    for (int at = 0; at < cases.size(); at++) {
      if (inPage.get(at).equals(onJvm.get(at))) {
        same++;
      } else if (!isLeftToTheCommand(onJvm.get(at), inPage.get(at))) {
        differences.add(
            "%s%n  on a JVM:    %s%n  in the page: %s"
                .formatted(cases.get(at).getFileName(), onJvm.get(at), inPage.get(at)));
      }
    }
    System.out.printf(
        "%d of %d readings agree; the page leaves %d to the command.%n%s%n",
        same,
        cases.size(),
        cases.size() - same - differences.size(),
        String.join("\n", differences));
    assertThat(differences).isEmpty();
    assertThat(same).isGreaterThan(cases.size() * 3 / 4);
  }

  /**
   * Neither has a switch for the key, so the browser's generator is replaced, and the JVM is
   * reached by reflection.
   */
  @Test
  void underOneKeyBothKeepTheSameItemsAndLeftAloneThePageDrawsAnother() throws Exception {
    Path file = LargeExport.write(folder.resolve("capped.csv"), 4000);
    StudyRequest study =
        new StudyRequest.Builder()
            .from(LargeExport.STUDY)
            .attributes(List.of(Attribute.having("early", List.of("A00..A09"))))
            .cohortHas(List.of(List.of("icd10:A00..C99")))
            .cohortLacks(List.of("T*"))
            .period(new Period(LocalDate.of(2024, 1, 1), LocalDate.of(2024, 9, 29)))
            .periods(Periods.WEEK)
            .maxItemsPerPerson(2)
            .build();
    byte[] key = new byte[32];
    Arrays.fill(key, (byte) 7);
    Method run =
        FileCount.class.getDeclaredMethod(
            "run",
            Input.class,
            CountingRules.class,
            ReadOptions.class,
            LongConsumer.class,
            Supplier.class);
    run.setAccessible(true);
    Tally tally =
        (Tally)
            run.invoke(
                null,
                Sources.of(List.of(file)),
                CountingRules.of(study.terms(), study.itemList()),
                ReadOptions.defaults(),
                (LongConsumer) rows -> {},
                (Supplier<byte[]>) () -> key);
    ObjectNode task = task(study, Json.SENDING.readTree(NO_OPTIONS), file);

    // Only the first reading gets the known key.
    List<String> cells =
        inPage(
                List.of(task, task),
                "crypto.getRandomValues = (into) => { delete crypto.getRandomValues; return into.fill(7); };\n")
            .stream()
            .map(outcome -> outcome.lines().skip(2).findFirst().orElse(outcome))
            .toList();
    assertThat(cells.get(0)).isEqualTo(Integer.toString(Arrays.hashCode(tally.cells())));
    assertThat(cells.get(1)).matches("-?\\d+").isNotEqualTo(cells.get(0));
  }

  @Test
  void soDoesALargeFileWithGroupsAndPeriods() throws IOException {
    Path file = LargeExport.write(folder.resolve("large.csv"), 60_000);
    Tally tally =
        HospitalFile.count(
            file,
            CountingRules.of(LargeExport.STUDY.terms(), LargeExport.STUDY.itemList()),
            ReadOptions.defaults());
    JsonNode options = Json.SENDING.readTree(NO_OPTIONS);
    assertThat(inPage(List.of(task(LargeExport.STUDY, options, file))).get(0).lines())
        .startsWith(tally.format(), "60000", Integer.toString(Arrays.hashCode(tally.cells())));
  }
}
