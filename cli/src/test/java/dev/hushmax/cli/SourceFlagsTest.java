package dev.hushmax.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceFlagsTest {
  private static final String ROWS = "patient,code\na,0\nb,0\n";

  @Test
  void severalFilesAreOneSubmissionAndADashIsStandardInput(@TempDir Path dir) throws IOException {
    Path one = Files.writeString(dir.resolve("one"), ROWS);
    Path two = Files.writeString(dir.resolve("two"), "code,patient\n0,b\n0,c\n");
    assertThat(Outcome.of("inspect", one, "--item-count", 2, two, "--json").out())
        .containsPattern("\"0\" ?: ?3");
    assertThat(Outcome.reading(ROWS, "inspect", "-", "--item-count", 2, "--json").out())
        .containsPattern("\"0\" ?: ?2");
  }

  @ParameterizedTest
  @CsvSource({
    "inspect --item-count 2, Give a FILE",
    "inspect --item-count 2 - other.csv, Give - alone",
    "inspect --item-count 2 --query omop-drugs, need --jdbc",
    "inspect --item-count 2 --jdbc jdbc:none:x, needs --query",
    "inspect --item-count 2 --jdbc jdbc:none:x --query omop-drug, 'none of omop-diagnoses, omop-drugs'",
    "inspect --item-count 2 --jdbc jdbc:none:x --query omop-drugs, no driver takes this URL",
    "inspect --item-count 2 --jdbc jdbc:none:x --query omop-drugs --db-password-file absent, Cannot read absent",
    "inspect --item-count 2 --jdbc jdbc:none:x?password=sesame --query omop-drugs, HUSHMAX_DB_PASSWORD",
    "submit - --study 00000000-0000-0000-0000-000000000000, give --yes"
  })
  void aSourceThatIsNotFullyGivenIsBadInput(String line, String advice) {
    Outcome outcome = Outcome.reading(ROWS, (Object[]) line.split(" "));
    assertThat(outcome.code()).isEqualTo(Shell.BAD_INPUT);
    assertThat(outcome.err()).contains(advice).doesNotContain("sesame");
  }
}
