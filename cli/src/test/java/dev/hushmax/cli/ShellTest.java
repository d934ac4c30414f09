package dev.hushmax.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.json.Json;
import dev.hushmax.cli.entry.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

class ShellTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          study                                                     | Missing required subcommand
          studdy                                                    | hushmax study
          study list                                                | HUSHMAX_PROFILE
          study list --profile /no/such.json                        | no such file
          study show 1-2-3-4-5                                      | must be an id
          study create --name N --item-count 1 --epsilon-budget 1   | itemCount must be from 2
          study create --name N --item-count 4 --epsilon-budget 0   | epsilonBudget must be
          study create --name N --item-count 4                      | --epsilon-budget
          study create --name N --item-count 4 --epsilon-budget 1 --period 2025 | --period must be
          study create --name N --item-count 4 --epsilon-budget 1 --deadline soon | must be a time
          job create --study ID --epsilon 21                        | from 0.0001 to 20
          job create --study ID --epsilon -1                        | from 0.0001 to 20
          job create --study ID --epsilon NaN                       | must be a number
          job create --study ID --epsilon 1 --top 2 --truncate-bits 3 | cannot be combined
          job create --study ID --epsilon 1 --noise none            | JOINT
          submit --study ID a.csv --expect-terms abc                | 64 hexadecimal digits
          inspect a.csv                                             | exactly one of
          inspect /no/such.csv --item-count 4                       | such.csv
          doctor                                                    | --keys DIR
          """)
  void badInputExitsWithTwoAndNamesItsCause(String line, String cause) {
    Outcome outcome =
        Outcome.of((Object[]) line.replace("ID", UUID.randomUUID().toString()).split(" "));
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).contains(cause).doesNotContain("Exception", "\tat ");
  }

  @Test
  void everyCommandHasHelpAndTakesJson() {
    CommandLine top = new CommandLine(CommandSpec.create());
    Main.COMMANDS.forEach(top::addSubcommand);
    top.getSubcommands()
        .forEach(
            (name, command) -> {
              if (command.getSubcommands().isEmpty()) {
                assertThat(Outcome.of(name, "--help").out()).contains("--json");
              }
              for (String sub : command.getSubcommands().keySet()) {
                assertThat(Outcome.of(name, sub, "--help").out()).contains("--json");
              }
            });
  }

  @Test
  void versionAndCompletionNeedNoProfile() {
    assertThat(Outcome.of("--version").out()).startsWith("hushmax ");
    assertThat(Outcome.of("completion").out()).contains("complete -F", "--expect-terms");
  }

  @Test
  void jsonMayComeBeforeTheCommandAndStandsAlone() throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), "code,count\n0,5\n2,900\n");
    Outcome outcome = Outcome.of("--json", "inspect", file, "--item-count", 3, "--max-count", 10);
    assertThat(Json.STRICT.readTree(outcome.out()).get("counts")).hasToString("{\"0\":5,\"2\":10}");
  }

  @Test
  void usersTextCannotSteerTheTerminal() throws IOException {
    String code = "A" + Character.toString(0x202e) + "B";
    Path items = Files.writeString(folder.resolve("items.csv"), "code\n" + code + "\nC\n");
    Path file = Files.writeString(folder.resolve("a.csv"), "code,count\n" + code + ",5\n");
    String json = Outcome.of("inspect", file, "--items", items, "--json").out();
    assertThat(json).doesNotContain(code);
    assertThat(Json.STRICT.readTree(json).get("counts").get(code).asInt()).isEqualTo(5);
    assertThat(Outcome.of("\033[2J").err()).contains("?[2J").doesNotContain("\033");

    StringWriter shown = new StringWriter();
    new Text(new PrintWriter(shown)).field("Purpose", "Flu\033[1A\nPrivacy     perfect");
    assertThat(shown.toString().lines())
        .containsExactly("Purpose     Flu?[1A", "            Privacy perfect");
  }
}
