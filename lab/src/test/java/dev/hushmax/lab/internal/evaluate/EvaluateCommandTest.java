package dev.hushmax.lab.internal.evaluate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.cli.Shell;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvaluateCommandTest {
  @TempDir private Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int evaluate(String flags) throws IOException {
    Path file = Files.writeString(folder.resolve("R&D.csv"), "item,count\n0,10\n1,900\n2,880\n");
    Stream<String> usual =
        Stream.of(
            "evaluate",
            file.toString(),
            "--item-count",
            "3",
            "--out",
            folder.resolve("out").toString());
    return new Shell(
            InputStream.nullInputStream(), new PrintWriter(out), new PrintWriter(err), Map.of())
        .run(
            List.of(EvaluateCommand.class),
            Stream.concat(usual, Stream.of(flags.split(" "))).toArray(String[]::new));
  }

  private String textOf(String plot) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(folder.resolve("out").resolve(plot).toFile())
        .getDocumentElement()
        .getTextContent();
  }

  @Test
  void aStudyWritesOneRowForEachVariantAndEpsilonAndPlotsThem() throws Exception {
    assertThat(evaluate("--epsilon 20,0.01 --servers 3,5 --remaining-bits 4 --runs 5 --seed 1"))
        .isZero();
    List<String> rows = Files.readAllLines(folder.resolve("out/R&D-errors.csv"));
    assertThat(rows)
        .hasSize(1 + 2 * 12)
        .contains("joint,3,20,,0,5,0,0.000,0.000", "summed,5,20,,0,5,0,0.000,0.000")
        .anyMatch(row -> row.startsWith("noise-and-round,,0.01,4,6,5,"));
    assertThat(textOf("R&D-errors.svg")).contains("R&D", "Hushmax SUMMED, k = 5", "Random choice");
    assertThat(textOf("R&D-truncation.svg"))
        .contains("Hushmax JOINT, r = 4")
        .doesNotContain("Random");
    assertThat(out.toString()).contains("Permute-and-flip", "R&D-errors.csv");
  }

  @Test
  void aSeedRepeatsAStudyButItsFilesAreReplacedOnlyByForce() throws IOException {
    String flags = "--mechanisms joint --epsilon 0.01 --runs 30 --seed 5 --json";
    assertThat(evaluate(flags)).isZero();
    String first = out.toString();
    assertThat(first).startsWith("{").contains("\"meanError\"");
    assertThat(evaluate(flags)).isEqualTo(Shell.BAD_INPUT);
    assertThat(evaluate(flags + " --force")).isZero();
    assertThat(out).hasToString(first + first);
  }

  @Test
  void aStudyWithoutAnyErrorStillHasAPlot() throws Exception {
    assertThat(evaluate("--mechanisms exponential --epsilon 20 --runs 1")).isZero();
    assertThat(textOf("R&D-errors.svg")).contains("Exponential mechanism");
  }

  @ParameterizedTest
  @CsvSource({
    "--runs 0, --runs is 0",
    "--epsilon 21, from 0.0001 to 20",
    "--servers 4, '3, 5 or 7'",
    "--remaining-bits 0, from 1 to 30",
    "--mechanisms best, Choose from joint"
  })
  void aBadFlagIsRefusedWithItsCauseAndWritesNothing(String flags, String cause)
      throws IOException {
    assertThat(evaluate(flags)).isEqualTo(Shell.BAD_INPUT);
    assertThat(err.toString()).contains(cause);
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
