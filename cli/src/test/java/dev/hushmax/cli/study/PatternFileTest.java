package dev.hushmax.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PatternFileTest {
  @TempDir Path folder;

  private List<String> read(String text, Charset encoding) throws IOException {
    return PatternFile.read(Files.writeString(folder.resolve("codes.txt"), text, encoding));
  }

  @Test
  void aListIsReadHoweverItWasSaved() throws IOException {
    for (Charset encoding : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE)) {
      assertThat(read("\uFEFFCode\r\n# Hearts\r\n I00..I99 \r\n\r\n\"E11*\"\r\n0389", encoding))
          .containsExactly("I00..I99", "E11*", "0389");
    }
  }

  @Test
  void anItemListGivesItsCodes() throws IOException {
    assertThat(read("label;code\nAsthma;J45\nGout;M10\n", StandardCharsets.UTF_8))
        .containsExactly("J45", "M10");
  }

  @Test
  void aRefusalNamesNoFlagThatAQuestionLacks() {
    assertThatThrownBy(() -> read("code,n_pat\nJ45,31\nM10,7\n", StandardCharsets.UTF_8))
        .hasMessageContainingAll("a hospital's file", "one code on each line")
        .hasMessageNotContaining("--items");
  }

  @Test
  void anEmptyListIsRefusedAndNeverMeansEveryItem() {
    assertThatThrownBy(() -> read("code\n\n", StandardCharsets.UTF_8))
        .hasMessageContaining("names no code");
  }
}
