package dev.hushmax.client.file;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hushmax.api.Attribute;
import dev.hushmax.api.InputException;
import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Match;
import dev.hushmax.api.Period;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.testing.Need;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of file reading share: a scratch file, a short list and a way to see counts. */
public abstract class Samples {
  static final ItemList ITEMS = items("E11", "I10", "J45");
  static final CountingRules EXACT = rules(ITEMS, Match.EXACT);
  static final CountingRules PREFIX = rules(ITEMS, Match.PREFIX);

  static final Attribute SEX = Attribute.of("sex", List.of("female", "male"));
  static final Attribute AGE = Attribute.banded("age", List.of(0, 18, 65));
  static final Period YEAR = new Period(LocalDate.of(2024, 1, 1), LocalDate.of(2024, 12, 31));

  @TempDir Path dir;

  /** A public data file that the repository does not hold. */
  protected static Path shared(String name) {
    return Need.SHARED_DATA.path().resolve("data").resolve(name);
  }

  static ItemList items(String... codes) {
    return ItemList.of(Stream.of(codes).map(code -> new Item(code, "")).toList());
  }

  static CountingRules rules(ItemList items, Match match) {
    return new CountingRules(items, match, null, 1_000_000_000);
  }

  /** The rules of a study of {@link #ITEMS}. */
  static CountingRules study(UnaryOperator<StudyRequest.Builder> terms) {
    return study(ITEMS, terms);
  }

  static CountingRules study(ItemList items, UnaryOperator<StudyRequest.Builder> terms) {
    return CountingRules.of(
        terms.apply(StudyRequest.builder("Study", items, BigDecimal.ONE)).build().terms(), items);
  }

  /** The cells that are not zero, under names such as "female 2024-Q1 E11". */
  static Map<String, Integer> byCell(Tally tally) {
    Map<String, Integer> byCell = new HashMap<>();
    int[] cells = tally.cells();
    int perGroup = cells.length / tally.groups().size();
    for (int cell = 0; cell < cells.length; cell++) {
      List<String> name = new ArrayList<>(tally.groups().valuesOf(cell / perGroup).values());
      int item = cell % perGroup;
      name.add(item < tally.items().size() ? tally.items().item(item).code() : "persons");
      if (cells[cell] > 0) {
        byCell.put(String.join(" ", name), cells[cell]);
      }
    }
    return byCell;
  }

  static ReadOptions.Builder with() {
    return ReadOptions.builder().countsArePersons(true);
  }

  static Map<String, Integer> byCode(Tally tally) {
    Map<String, Integer> byCode = new HashMap<>();
    int[] counts = tally.counts();
    IntStream.range(0, counts.length)
        .filter(item -> counts[item] > 0)
        .forEach(item -> byCode.put(tally.items().item(item).code(), counts[item]));
    return byCode;
  }

  static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  static void assertRefused(Runnable reading, String... words) {
    assertThatThrownBy(reading::run)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }

  protected Path file(String text) {
    return file(text.getBytes(StandardCharsets.UTF_8));
  }

  Path file(byte[] bytes) {
    try {
      return Files.write(dir.resolve("export"), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Tally count(String text) {
    return count(text, EXACT, with());
  }

  Tally count(String text, CountingRules rules, ReadOptions.Builder options) {
    return count(file(text), rules, options);
  }

  static Tally count(Path file, CountingRules rules, ReadOptions.Builder options) {
    ReaderCases.keep(file, rules, options.build());
    return HospitalFile.count(file, rules, options.build());
  }
}
