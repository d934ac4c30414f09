package dev.hushmax.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectGroupsTest {
  @TempDir Path dir;

  private Outcome inspect(String flags) throws IOException {
    Path items = Files.writeString(dir.resolve("items.csv"), "code\nE11\nI10\n");
    Path file =
        Files.writeString(
            dir.resolve("visits.csv"), "patient,gender,code\na,F,E11\na,M,I10\nb,M,I10\nc,F,Z99\n");
    return Outcome.of(
        Stream.concat(
                Stream.of("inspect", file, "--items", items, "--attribute", "sex=female,male"),
                Stream.of(flags.split(" ")))
            .toArray());
  }

  @Test
  void theReportHasThePersonsInEachValueAndTheJsonEachGroupsCounts() throws IOException {
    String flags = "--column sex=gender --value sex:F=female --value sex:M=male";
    assertThat(inspect(flags).out()).contains("female 2, male 1, other 0; from the column gender");
    assertThat(inspect(flags + " --json").out().replaceAll("[\\s\"]", ""))
        .contains(
            "counts:{E11:1,I10:2}",
            "groups:[{group:{sex:female},persons:2,counts:{E11:1,I10:1}},{group:{sex:male},persons:1,counts:{I10:1}},{group:{sex:other},persons:0,counts:{}}]");
  }

  @Test
  void anEmptyCohortIsCountedAsZerosAndReported() throws IOException {
    Outcome empty = inspect("--cohort patient=z");
    assertThat(empty.code()).isZero();
    assertThat(empty.out()).contains("Warning: No person is in the cohort");
  }

  @Test
  void aMalformedMappingIsRefusedWithAnExample() throws IOException {
    assertThat(inspect("--value F=female").err()).contains("sex:F=female");
    assertThat(inspect("--column gender").err()).contains("sex=gender");
  }
}
