package dev.hushmax.coordinator.internal.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ChaptersTest {
  private static List<String> rangesOf(String... codes) {
    return Chapters.of(ItemList.of(Stream.of(codes).map(code -> new Item(code, "")).toList()))
        .stream()
        .map(Chapters.Chapter::range)
        .toList();
  }

  @Test
  void aListIsOfferedTheChaptersOfItsOwnSystemThatHaveAnItem() {
    assertThat(rangesOf("E11.9", "I50", "O9A.1", "V43.5"))
        .containsExactly("E00..E89", "I00..I99", "O00..O9A", "V00..Y99");
    assertThat(rangesOf("038.9", "250.01", "428", "V45.1", "E849.7"))
        .containsExactly("001..139", "240..279", "390..459", "V01..V91", "E000..E999");
  }

  @Test
  void drugsAndNumberedItemsHaveNoChapters() {
    assertThat(rangesOf("A10BA02", "C09AA05")).isEmpty();
    assertThat(Chapters.of(ItemList.numbered(500))).isEmpty();
  }
}
