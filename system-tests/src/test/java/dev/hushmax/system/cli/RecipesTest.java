package dev.hushmax.system.cli;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Role;
import dev.hushmax.client.Hushmax;
import dev.hushmax.lab.internal.Demo;
import dev.hushmax.lab.internal.cluster.LocalCluster;
import dev.hushmax.system.support.SharedCluster;
import dev.hushmax.system.support.Users;
import dev.hushmax.testing.Checkout;
import dev.hushmax.testing.Need;
import dev.hushmax.testing.Needs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs docs/recipes.md from top to bottom, on the shared cluster in place of its {@code up}. */
class RecipesTest {
  private static final Pattern PART = Pattern.compile("(?ms)^#+ (.+?)$|^```(\\w+)\\n(.*?)^```$");

  /** What each recipe must print. The examples' margins leave noise odds of under 10^-8. */
  private static final Map<String, String> EXPECTED =
      Map.ofEntries(
          entry("Recipes", "^$"),
          entry("One study for many questions", "CLOSED\\nHolds +3 submissions"),
          entry("A ranking or a table?", "the\\stable\\sis\\sthe\\sbetter\\schoice"),
          entry(
              "The commonest diagnoses, and their rates",
              "(?s)\\n1 +I10 +[\\d,]+ \\(.*age = 0\\.\\.17\\n[^=]*\\n1 +J45 +\\S+% .*Difference in rates[^\\n]*\\n1 +I25 "),
          entry("Cases against controls", "Ratio .*\\n1 +D50 +\\d+\\.\\d+ \\("),
          entry("Into a spreadsheet, pandas or R", "sex = male"),
          entry("A cohort's characteristics", "(?s)\\n1 +I10 +\\S+% .*sex = female\\nPersons: "),
          entry("A drug's users against others", "(?s)\\n1 +E66 .*lowest.*\\n1 +N18 "),
          entry("Are there enough patients with a rare disease?", "Persons: \\d{2,3} ± \\d+\\n"),
          entry("A weekly trend", "(?s)rose most.*\\n1 +J18 .*period = 2025-W09\\n[^\\n]*\\nJ18 "),
          entry("Charlson-style categories", "Label\\n1 +diabetes +[\\d,]+ ± \\d+ +\\S+% \\("),
          entry("A vote", "\\n1 +sepsis "),
          entry("The best of many models", "(?s)\\n1 +boosted .*above\\sthat\\sof\\sthe\\slowest"),
          entry("Without a cluster", "(?s)for each sex.*3 lists, from 24 items"));

  @TempDir static Path folder;
  private static final Map<String, String> PRINTED = new LinkedHashMap<>();
  private static final Map<String, String> PROGRAMS = new HashMap<>();

  @BeforeAll
  static void followThePage() throws IOException {
    Users users = Users.of(SharedCluster.get());
    // The page says admin, but an analyst must be able to do it all.
    for (String name :
        List.of("admin", "demo/demo-hospital-a", "demo/demo-hospital-b", "demo/demo-hospital-c")) {
      try (Hushmax account =
          users.account(name.equals("admin") ? Role.ANALYST : Role.CONTRIBUTOR)) {
        account.profile().write(folder.resolve("trial/" + name + ".json"));
      }
    }
    PageShell shell = new PageShell(folder);
    String heading = "";
    for (MatchResult part :
        PART.matcher(Files.readString(Checkout.root().resolve("docs/recipes.md")))
            .results()
            .toList()) {
      if (part.group(1) != null) {
        heading = part.group(1);
      } else if (part.group(2).equals("sh")) {
        PRINTED.merge(heading, shell.run(part.group(3)), String::concat);
      } else {
        PROGRAMS.put(part.group(2), part.group(3));
      }
    }
  }

  @Test
  void everyRecipeGivesTheAnswerThatTheExamplesHold() {
    assertThat(PRINTED.keySet()).isEqualTo(EXPECTED.keySet());
    assertThat(PRINTED)
        .allSatisfy(
            (heading, out) ->
                assertThat(out.replace("\r", ""))
                    .as(heading)
                    .containsPattern(EXPECTED.get(heading)));
    assertThat(folder.resolve("table.xlsx")).isNotEmptyFile();
  }

  @Test
  void theDemoHasABreakdownAndATrendToShow() {
    LocalCluster cluster = SharedCluster.get();
    String job = "job create --wait --epsilon 1 --study " + Demo.installBreakdown(cluster).id();
    String admin = "--profile=" + cluster.directory().adminProfile();

    assertThat(Hushmaxes.run(job + " --by age --within age=0..17,65..", admin).succeeded().out())
        .containsPattern("(?s)1 +J45 .*1 +I10 ");
    assertThat(
            Hushmaxes.run(job + " --within period=2025-Q4 --minus period=2025-Q3", admin)
                .succeeded()
                .out())
        .contains("Pneumonia");
  }

  @Test
  @Needs(Need.PANDAS)
  void pandasReadsAnExport() throws Exception {
    assertThat(run(Need.PANDAS.path(), "python"))
        .containsPattern("sex +female +male\\nrank *\\n1 +I10 +I10\\n");
  }

  @Test
  @Needs(Need.RSCRIPT)
  void anExportIsReadByR() throws Exception {
    assertThat(run(Need.RSCRIPT.path(), "r"))
        .containsPattern("\\n4 +male +1 +I10( +0\\.\\d+){3}\\n");
  }

  private static String run(Path interpreter, String language) throws Exception {
    Path program = Files.writeString(folder.resolve("read." + language), PROGRAMS.get(language));
    Process process =
        new ProcessBuilder(interpreter.toString(), program.toString())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(out).isZero();
    return out;
  }
}
