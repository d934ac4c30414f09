package dev.hushmax.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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

  /** PostgreSQL's driver checks sslmode before it opens a socket, and quotes a wrong one. */
  @Test
  void theDriverGetsThePropertiesAsTheyAreWrittenAndNoMessageShowsThem(@TempDir Path dir)
      throws IOException {
    Path query =
        Files.writeString(dir.resolve("q.sql"), "SELECT 1 -- Données", StandardCharsets.UTF_16);
    Path properties =
        Files.writeString(
            dir.resolve("db"),
            "# Clé\r\nsslmode = C:\\users\\sésame\r\n",
            StandardCharsets.ISO_8859_1);
    try (ServerSocket own = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      List<Object> line =
          new ArrayList<>(
              List.of(
                  "inspect",
                  "--item-count",
                  2,
                  "--query",
                  query,
                  "--db-properties",
                  properties,
                  "--jdbc",
                  "jdbc:postgresql://127.0.0.1:" + own.getLocalPort() + "/x?loginTimeout=20"));
      assertThat(Outcome.of(line.toArray()).err()).contains("properties file", "cannot be decoded");
      line.addAll(List.of("--encoding", "windows-1252"));
      assertThat(Outcome.of(line.toArray()).err())
          .contains("sslmode", "***")
          .doesNotContain("users");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "inspect --item-count 2, Give a FILE",
    "inspect --item-count 2 - other.csv, Give - alone",
    "inspect --item-count 2 --query omop-drugs, need --jdbc",
    "inspect --item-count 2 --jdbc jdbc:none:x, needs --query",
    "inspect --item-count 2 --jdbc jdbc:none:x --query omop-drug, 'none of omop-diagnoses, omop-drugs'",
    "inspect --item-count 2 --jdbc jdbc:none:x --query omop-drugs, no driver takes this URL",
    "inspect --item-count 2 --jdbc jdbc:none:x --query omop-drugs --db-password-file absent, Cannot read the password file absent",
    "inspect --item-count 2 --jdbc jdbc:none:x --query omop-drugs --db-schema a;b, --db-schema",
    "inspect --item-count 2 --db-properties absent, need --jdbc",
    "inspect --item-count 2 --jdbc jdbc:none:x?password=sesame --query omop-drugs, HUSHMAX_DB_PASSWORD",
    "submit - --study 00000000-0000-0000-0000-000000000000, give --yes"
  })
  void aSourceThatIsNotFullyGivenIsBadInput(String line, String advice) {
    Outcome outcome = Outcome.reading(ROWS, (Object[]) line.split(" "));
    assertThat(outcome.code()).isEqualTo(Shell.BAD_INPUT);
    assertThat(outcome.err()).contains(advice).doesNotContain("sesame");
  }
}
