package dev.hushmax.system.cli;

import static dev.hushmax.system.cli.Hushmaxes.run;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.hushmax.api.Job;
import dev.hushmax.api.Role;
import dev.hushmax.api.Study;
import dev.hushmax.api.TableView;
import dev.hushmax.api.TableView.ViewRow;
import dev.hushmax.client.Hushmax;
import dev.hushmax.system.support.SharedCluster;
import dev.hushmax.system.support.Users;
import dev.hushmax.testing.Need;
import dev.hushmax.testing.Needs;
import dev.hushmax.testing.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A published export, split by patient over five hospitals, answers four questions from one table
 * at an epsilon of 1. The truth is a plain count with no cap. Each run prints how well it did, and
 * {@code -Druns=10} repeats the whole study.
 */
@Slow
@Needs(Need.SHARED_DATA)
class RealTableTest {
  private static final int HOSPITALS = 5;
  private static final String AGES = "age=0..39,40..69,70..";

  private final Users users = Users.of(SharedCluster.get());

  /** Each patient's diagnoses, by the three characters of their category. */
  private final Map<String, Set<String>> patients = new HashMap<>();

  @TempDir Path folder;

  @Test
  void oneSubmissionEachAndOneTableAnswerFourQuestions() throws IOException {
    split(Need.SHARED_DATA.path().resolve("data/hospital/diabetes-encounters.csv"));
    for (int run = 0; run < Integer.getInteger("runs", 1); run++) {
      String analyst = profile(Role.ANALYST);
      check(table(analyst), analyst);
    }
  }

  /**
   * Noise of scale 15 on each of at most 8 cells fails any of these margins less than once in 10^6.
   */
  private void check(UUID table, String analyst) {
    Map<String, Long> all = count(codes -> true);
    Map<String, Long> failing = count(codes -> codes.contains("428"));

    List<ViewRow> top = view(table, analyst, "--top 20");
    List<ViewRow> every = view(table, analyst, "--top 0");
    List<ViewRow> withFailure = view(table, analyst, "--top 10 --within heart_failure=yes");
    List<ViewRow> young =
        view(table, analyst, "--top 3 --measure RATE --within age=70.. --minus age=0..39 --lowest");
    long covered =
        every.stream()
            .filter(
                row -> {
                  long truth = all.getOrDefault(row.code(), 0L);
                  return row.low().longValue() <= truth && truth <= row.high().longValue();
                })
            .count();
    System.out.printf(
        "Top 20: %d right. Within bounds: %d of %d. Top 10 with 428: %d right. Youngest: %s.%n",
        right(top, all, 20),
        covered,
        every.size(),
        right(withFailure, failing, 10),
        young.get(0).code());

    assertThat(right(top, all, 20)).isGreaterThanOrEqualTo(13);
    assertThat(covered).isGreaterThanOrEqualTo(every.size() * 89L / 100);
    assertThat(withFailure.get(0).code()).isEqualTo("428");
    assertThat(right(withFailure, failing, 10)).isGreaterThanOrEqualTo(4);
    assertThat(young.get(0).code()).isEqualTo("250");
    assertThat(young.get(0).value()).isNegative();
  }

  private static long right(List<ViewRow> ranked, Map<String, Long> truth, int top) {
    long least = truth.values().stream().sorted(Comparator.reverseOrder()).toList().get(top - 1);
    return ranked.stream().filter(row -> truth.getOrDefault(row.code(), 0L) >= least).count();
  }

  private Map<String, Long> count(Predicate<Set<String>> who) {
    Map<String, Long> counts = new HashMap<>();
    patients.values().stream()
        .filter(who)
        .flatMap(Set::stream)
        .forEach(code -> counts.merge(code, 1L, Long::sum));
    return counts;
  }

  private void split(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    List<List<String>> exports =
        Stream.<List<String>>generate(() -> new ArrayList<>(lines.subList(0, 1)))
            .limit(HOSPITALS)
            .toList();
    int line = 0;
    for (NamedCsvRecord row : CsvReader.builder().ofNamedCsvRecord(Files.readString(file))) {
      String patient = row.getField("patient_nbr");
      exports.get(Math.floorMod(patient.hashCode() / 7, HOSPITALS)).add(lines.get(++line));
      Stream.of("diag_1", "diag_2", "diag_3")
          .map(column -> row.getField(column).split("\\.")[0])
          .filter(code -> !code.equals("?"))
          .map(code -> "0".repeat(Math.max(0, 3 - code.length())) + code)
          .forEach(patients.computeIfAbsent(patient, key -> new HashSet<>())::add);
    }
    for (int hospital = 0; hospital < HOSPITALS; hospital++) {
      Files.write(folder.resolve(hospital + ".csv"), exports.get(hospital));
    }
    List<String> items = new ArrayList<>(List.of("code,label"));
    new TreeSet<>(count(codes -> true).keySet())
        .forEach(code -> items.add(code + ",ICD-9 " + code));
    Files.write(folder.resolve("items.csv"), items);
  }

  private UUID table(String analyst) {
    UUID study =
        run(
                "study create --name Real --json --epsilon-budget 1 --sites-per-person 1 --match PREFIX"
                    + " --max-items-per-person 6 --bands age=0,40,70 --has heart_failure=428* --items",
                folder.resolve("items.csv"),
                analyst)
            .json(Study.class)
            .id();
    for (int hospital = 0; hospital < HOSPITALS; hospital++) {
      run(
              "submit --yes --loose-codes --code-column diag_*",
              folder.resolve(hospital + ".csv"),
              "--study",
              study,
              profile(Role.CONTRIBUTOR))
          .succeeded();
    }
    run("study close", study, analyst).succeeded();
    return run(
            "job create --wait --json --epsilon 1 --table --by age,heart_failure --within " + AGES,
            "--study",
            study,
            analyst)
        .json(Job.class)
        .id();
  }

  private static List<ViewRow> view(UUID table, String analyst, String question) {
    return run("job view --json " + question, table, analyst).json(TableView.class).items();
  }

  private String profile(Role role) {
    try (Hushmax account = users.account(role)) {
      Path file = folder.resolve(account.profile().account() + ".json");
      account.profile().write(file);
      return "--profile=" + file;
    }
  }
}
