package dev.hushmax.client.file;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RefusalsTest extends Samples {
  static Stream<Arguments> files() {
    return Stream.of(
        arguments("", "is empty"),
        arguments("code,count\n", "no rows of data"),
        arguments("code,count\nE11,1,234\nI10,5\n", "row 2 has 3 cells"),
        arguments("code,count,note\nI10,5,\nE11,1,234,\n", "row 3 has 4 cells"),
        arguments("code,count\nE11,1\nI10;5\n", "row 3 is separated by semicolons"),
        arguments("code,count\nE11,1\n\"I10,5\nJ45,2\n", "row 3 has a quote that is never closed"),
        arguments("code,count\nE11,\"1\"2\n", "row 2 has a quote"),
        arguments("patient,code\na,E11\nb", "row 3 has only 1 of 2 cells"),
        arguments("code,count\nE11,1\ncount,code\n5,I10\n", "row 3 is a second header"),
        arguments("E11,4\ncode,count\nI10,1\n", "row 1 looks like data"),
        arguments("code,date\nE11,2024-01-01\n", "--one-row-per-person"),
        arguments("encounter_id,code\n1,E11\n", "--person-column"),
        arguments(
            "patient_id,mrn,code\n1,2,E11\n",
            "\"patient_id\", \"mrn\". Choose with --person-column"),
        arguments(
            "code,count,patients\nE11,5,3\n",
            "\"count\", \"patients\". Choose with --count-column"),
        arguments("patient,code,count\n1,E11,0\n", "--person-column or --count-column"),
        arguments("patient,payer_code,x\n1,MC,E11\n", "--code-column among \"x\""),
        arguments("patient,code,code\n1,E11,I10\n", "\"code\" (#2), \"code\" (#3)"),
        arguments("patient,icd_code,diag_2\n1,E11,\n", "\"icd_code\", \"diag_2\""),
        arguments(
            "patient,code\n1.23457E+11,E11\n",
            "row 2 has a person whose identifier a spreadsheet has rounded"),
        arguments("patient,code\na,E11\nNULL,I10\nNULL,J45\n", "(2 of 3) have no person"),
        arguments("code,count\nZ99,4\nE11,5\nZ99,1\n", "row 4 gives a second count for \"Z99\""),
        arguments("<?xml version=\"1.0\"?><a/>", "XML"),
        arguments("%PDF-1.7", "PDF"),
        arguments("\0".repeat(5000), "not text in UTF-8"));
  }

  @ParameterizedTest
  @MethodSource("files")
  void aDoubtfulFileIsRefusedWithItsNameAndTheCause(String text, String cause) {
    assertRefused(() -> count(text), "export: ", cause);
  }

  @Test
  void anEndlessLineIsRefusedAtTheLimit() {
    assertRefused(() -> count("code,count\n" + "x".repeat(3 << 20)), "row 2 is too long");
    assertRefused(() -> count("code,count\n\"" + "x\n".repeat(1 << 20)), "row 2 is too long");
    assertRefused(() -> count("code,count\n" + ",".repeat(20_000)), "row 2 is too long");
    assertRefused(
        () -> count("code,count\n" + ("x".repeat(1000) + ",").repeat(2000)), "row 2 is too long");
  }

  @Test
  void aGzipBombIsRefused() {
    Path bomb =
        file(
            gzip(
                ("code,count\n" + (" ".repeat(999) + "\n").repeat(20_000))
                    .getBytes(StandardCharsets.UTF_8)));
    assertRefused(() -> count(bomb, EXACT, with()), "zip bomb");
  }

  @Test
  void aGzipFileThatIsCutShortIsNotReadInPart() {
    String rows =
        IntStream.range(0, 50_000)
            .mapToObj(person -> person + ",E11\n")
            .collect(Collectors.joining());
    byte[] whole = gzip(("patient,code\n" + rows).getBytes(StandardCharsets.UTF_8));
    assertRefused(
        () -> count(file(Arrays.copyOf(whole, whole.length - 100)), EXACT, with()), "cut short");
  }

  @Test
  void aPathThatIsNoFileIsRefused() {
    assertRefused(() -> count(dir, EXACT, with()), "folder holds no file");
    assertRefused(
        () -> count(dir.resolve("absent.csv"), EXACT, with()), "absent.csv", "no such file");
  }

  @Test
  void aFlagThatNamesNoColumnListsThoseThereAre() {
    assertRefused(
        () -> count("code,count\nE11,1\n", EXACT, with().where("ward", "a")),
        "--where",
        "\"code\", \"count\"");
    assertRefused(() -> count("code,count\nE11,1\n", EXACT, with().headerRow(7)), "--header-row");
    assertRefused(
        () -> count("code,count\nE11,1\n", EXACT, with().personColumn("code")),
        "also given as the person");
  }

  @Test
  void aMessageCarriesNoControlCharacterFromTheFile() {
    assertThatThrownBy(() -> count("code,count\nE11,a\u001b[2J\u202eb\n"))
        .hasMessageContaining("\"a?[2J?b\"");
  }
}
