package dev.hushmax.cli.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hushmax.api.InputException;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Match;
import dev.hushmax.client.file.CountingRules;
import dev.hushmax.client.file.HospitalFile;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.Tally;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class FileFlagsTest {
  @TempDir Path dir;

  private static ReadOptions flags(String... args) {
    return CommandLine.populateCommand(new FileOptions(), args).toReadOptions();
  }

  private static ItemList items(String... args) {
    return CommandLine.populateCommand(new ItemOptions(), args).read();
  }

  private Tally tally() throws IOException {
    Path list =
        Files.writeString(
            dir.resolve("list"), "k:t\nE11:Diabetes\u202e\nI10:Tension\nJ45:Asthma\n");
    Path file =
        Files.writeString(
            dir.resolve("file"),
            "who\tx\ty\tward\na\tE11.9\tE11.2\tk=1\nb\tI10\tE11\tk=1\nc\tZ\u001b[2J\t\tk=1\nd\tJ45\t\tother\n");
    ItemList items =
        items("--items", list.toString(), "--items-delimiter", ":", "--items-code-column", "k");
    return HospitalFile.count(
        file,
        new CountingRules(items, Match.PREFIX, null, 9),
        flags(
            "--code-column",
            "x",
            "--code-column",
            "y",
            "--person-column",
            "who",
            "--where",
            "ward=k=1",
            "--delimiter",
            "tab"));
  }

  @Test
  void theReportSaysWhatWasCountedAndCannotMoveTheCursor() throws IOException {
    StringWriter text = new StringWriter();
    TallyReport.print(tally(), new PrintWriter(text));
    assertThat(text.toString())
        .containsSubsequence(
            "code: x, y; person: who",
            "4, of whom 2 are counted",
            "1 row: not chosen by --where",
            "1 row: code not on the list",
            "Z?[2J (1)",
            "2  E11  Diabetes",
            "took E11, E11.2, E11.9",
            "1  I10  Tension")
        .doesNotContain("\u001b", "\u202e", "Asthma");
  }

  @Test
  void theJsonHasNoZeroCounts() throws IOException {
    JsonNode json = JsonMapper.shared().valueToTree(TallyReport.json(tally()));
    assertThat(json.get("rows").asLong()).isEqualTo(4);
    assertThat(json.get("persons").asLong()).isEqualTo(4);
    assertThat(json.get("counts")).hasToString("{\"E11\":2,\"I10\":1}");
    assertThat(json.get("skipped")).hasToString("{\"filtered\":1,\"unknownCode\":1}");
  }

  @Test
  void choicesIgnoreCase() {
    ReadOptions options =
        flags("--date-order", "dmy", "--decimal-mark", "Comma", "--encoding", "utf-16le");
    assertThat(options.dateOrder()).isEqualTo(ReadOptions.DateOrder.DMY);
    assertThat(options.decimalMark()).isEqualTo(ReadOptions.DecimalMark.COMMA);
    assertThat(options.encoding()).isEqualTo(StandardCharsets.UTF_16LE);
  }

  @ParameterizedTest
  @CsvSource({
    "--where,ward",
    "--where,ward!=a",
    "--where,age>=18",
    "--delimiter,ab",
    "--encoding,none",
    "--date-order,DYM",
    "--header-row,-1"
  })
  void aBadValueIsRefusedWithItsFlag(String flag, String value) {
    assertThatThrownBy(() -> flags(flag + "=" + value))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(flag, value);
  }

  @Test
  void itemsAreGivenInExactlyOneWay() {
    assertThat(items("--item-count", "7")).isEqualTo(ItemList.numbered(7));
    assertThatThrownBy(() -> items("--item-count", "7", "--items", "x"))
        .hasMessageContaining("only one");
    assertThatThrownBy(FileFlagsTest::items).hasMessageContaining("--items FILE or --item-count D");
  }
}
