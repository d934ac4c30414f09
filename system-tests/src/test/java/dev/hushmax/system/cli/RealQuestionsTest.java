package dev.hushmax.system.cli;

import static dev.hushmax.system.cli.Hushmaxes.run;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.hushmax.api.Job;
import dev.hushmax.api.Role;
import dev.hushmax.api.Study;
import dev.hushmax.client.Hushmax;
import dev.hushmax.system.support.SharedCluster;
import dev.hushmax.system.support.Users;
import dev.hushmax.testing.Need;
import dev.hushmax.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Published exports, split over three hospitals, against a plain count that shares no code with the
 * reader.
 */
@Needs(Need.SHARED_DATA)
class RealQuestionsTest {
  /**
   * A stated bound fails one time in twenty, and its tails are geometric. Six times the bound fails
   * less than once in 10^7, and at this epsilon is still only a few persons.
   */
  private static final int SLACK = 6;

  private final Users users = Users.of(SharedCluster.get());
  private final Path data = Need.SHARED_DATA.path().resolve("data");
  @TempDir Path folder;
  private String analyst;
  private UUID study;
  private int listsOutOfBounds;
  private int countsOutOfBounds;

  /** One record of one person, with the group that it counts in. */
  private record Visit(String person, String code, Map<String, String> group) {}

  @Test
  void oneSubmissionEachAnswersABreakdownASubsetAndADifference() throws IOException {
    Path file = data.resolve("hospital/diabetes-encounters.csv");
    collect(
        file,
        "patient_nbr",
        "diabetes-icd9.csv",
        "--attribute sex=female,male --bands age=0,40,60,80 --count-persons --sites-per-person 1",
        "--code-column diag_1 --column sex=gender");
    Map<String, Map<String, String>> firstRows = new HashMap<>();
    List<Visit> visits = new ArrayList<>();
    for (NamedCsvRecord row : rows(file)) {
      // An age looks like [70-80).
      int age = Integer.parseInt(row.getField("age").split("\\D")[1]);
      String band = age < 40 ? "0..39" : age < 60 ? "40..59" : age < 80 ? "60..79" : "80..";
      Map<String, String> own =
          Map.of("sex", row.getField("gender").toLowerCase(Locale.ROOT), "age", band);
      String person = row.getField("patient_nbr");
      visits.add(
          new Visit(person, row.getField("diag_1"), firstRows.computeIfAbsent(person, key -> own)));
    }
    Set<String> codes = codes("diabetes-icd9.csv");

    Job breakdown = ask("--top 5 --by sex,age --counts --min-count 0");
    assertThat(breakdown.result().groups()).hasSize(3 * 5);
    for (Job.ListedGroup list : breakdown.result().groups()) {
      assertMatches(breakdown, list.group(), plain(visits, list.group(), codes));
      long persons = firstRows.values().stream().filter(list.group()::equals).count();
      assertThat(Math.abs(list.persons() - persons))
          .isLessThanOrEqualTo(slack(breakdown.accuracy().countErrorBound()));
    }

    // Each is out with odds of 1 in 20, so more than these are out less than once in 10^7.
    assertThat(listsOutOfBounds).as("of 15 lists").isLessThanOrEqualTo(8);
    assertThat(countsOutOfBounds).as("of 75 counts").isLessThanOrEqualTo(18);

    Set<String> heart =
        codes.stream()
            .filter(code -> code.matches("(39\\d|4[0-5]\\d)(\\..*)?"))
            .collect(Collectors.toSet());
    Job subset = ask("--top 3 --among 390..459 --min-count 0");
    assertMatches(subset, null, plain(visits, Map.of(), heart));
    assertThat(subset.result().items()).extracting(Job.RankedItem::code).startsWith("414", "428");

    Map<String, Long> menOverWomen = plain(visits, Map.of("sex", "male"), codes);
    plain(visits, Map.of("sex", "female"), codes)
        .forEach((code, women) -> menOverWomen.merge(code, -women, Long::sum));
    assertMatches(ask("--top 3 --within sex=male --minus sex=female --counts"), null, menOverWomen);
  }

  @Test
  void oneSubmissionEachGivesATopThreeForEachYear() throws IOException {
    Path file = data.resolve("hospital/synthea-conditions.csv");
    collect(
        file,
        "PATIENT",
        "synthea-snomed.csv",
        "--period 2019-01-01..2022-12-31 --periods YEAR --sites-per-person 1",
        "--date-column START");
    List<Visit> visits =
        rows(file).stream()
            .map(
                row ->
                    new Visit(
                        row.getField("PATIENT"),
                        row.getField("CODE"),
                        Map.of("period", row.getField("START").substring(0, 4))))
            .toList();

    Job years = ask("--top 3 --by period --min-count 0");

    assertThat(years.result().items()).hasSize(4 * 3);
    for (String year : List.of("2019", "2020", "2021", "2022")) {
      Map<String, String> group = Map.of("period", year);
      assertMatches(years, group, plain(visits, group, codes("synthea-snomed.csv")));
    }
  }

  /** Creates a study, has three hospitals submit a third of the persons each, and closes it. */
  private void collect(Path file, String personColumn, String items, String terms, String fileFlags)
      throws IOException {
    analyst = profile(Role.ANALYST);
    study =
        run(
                "study create --name Real --epsilon-budget 60 --json " + terms,
                "--items",
                data.resolve("items/" + items),
                analyst)
            .json(Study.class)
            .id();
    List<String> lines = Files.readAllLines(file);
    List<NamedCsvRecord> rows = rows(file);
    for (int hospital = 0; hospital < 3; hospital++) {
      List<String> own = new ArrayList<>(lines.subList(0, 1));
      for (int row = 0; row < rows.size(); row++) {
        if (Math.floorMod(rows.get(row).getField(personColumn).hashCode() / 7, 3) == hospital) {
          own.add(lines.get(row + 1));
        }
      }
      Path export = Files.write(folder.resolve(hospital + ".csv"), own);
      run("submit --yes " + fileFlags, export, "--study", study, profile(Role.CONTRIBUTOR))
          .succeeded();
    }
    run("study close", study, analyst).succeeded();
  }

  private String profile(Role role) {
    try (Hushmax account = users.account(role)) {
      Path file = folder.resolve(account.profile().account() + ".json");
      account.profile().write(file);
      return "--profile=" + file;
    }
  }

  private Job ask(String question) {
    return run("job create --wait --json --epsilon 20 " + question, "--study", study, analyst)
        .json(Job.class);
  }

  private static List<NamedCsvRecord> rows(Path file) throws IOException {
    return CsvReader.builder().ofNamedCsvRecord(Files.readString(file)).stream().toList();
  }

  private Set<String> codes(String items) throws IOException {
    return rows(data.resolve("items/" + items)).stream()
        .map(row -> row.getField("code"))
        .collect(Collectors.toSet());
  }

  /** The distinct persons of a group for each code. */
  private static Map<String, Long> plain(
      List<Visit> visits, Map<String, String> group, Set<String> codes) {
    Map<String, Long> counts = new HashMap<>();
    codes.forEach(code -> counts.put(code, 0L));
    visits.stream()
        .filter(visit -> visit.group().entrySet().containsAll(group.entrySet()))
        .map(visit -> List.of(visit.person(), visit.code()))
        .distinct()
        .forEach(pair -> counts.computeIfPresent(pair.get(1), (code, count) -> count + 1));
    return counts;
  }

  private void assertMatches(Job job, Map<String, String> group, Map<String, Long> truth) {
    List<Job.RankedItem> list =
        job.result().items().stream().filter(item -> Objects.equals(item.group(), group)).toList();
    assertThat(list).hasSize(job.parameters().top());
    Map<String, Long> left = new HashMap<>(truth);
    long worst = 0;
    for (Job.RankedItem item : list) {
      long best = Collections.max(left.values());
      assertThat(left).as("the items left for %s", item).containsKey(item.code());
      long own = left.remove(item.code());
      worst = Math.max(worst, best - own);
      if (job.parameters().counts() != null) {
        assertThat(Math.abs(item.count() - own))
            .as("%s", item)
            .isLessThanOrEqualTo(slack(job.accuracy().countErrorBound()));
        countsOutOfBounds +=
            Math.abs(item.count() - own) > job.accuracy().countErrorBound() ? 1 : 0;
      }
    }
    assertThat(worst).as("%s", list).isLessThanOrEqualTo(slack(job.accuracy().errorBound()));
    listsOutOfBounds += worst > job.accuracy().errorBound() ? 1 : 0;
  }

  private static long slack(long bound) {
    return SLACK * bound;
  }
}
