package dev.hushmax.sources;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Match;
import dev.hushmax.client.file.CountingRules;
import dev.hushmax.client.file.HospitalFile;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.Source;
import dev.hushmax.client.file.Sources;
import dev.hushmax.client.file.Tally;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files hold one table, which write_parquet.py shows. */
class ParquetTest extends Samples {
  private static final CountingRules CODES = rules("E11", "I10", "J45");
  private static final CountingRules DATED = new CountingRules(CODES.items(), Match.EXACT, YEAR, 9);

  /** The table has codes in several columns, one of each type. */
  private static ReadOptions.Builder plain() {
    return with().codeColumn("code");
  }

  private Path file(String name) {
    return write(name, resource(name + ".parquet"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"arrow-snappy", "arrow-gzip", "duckdb-zstd"})
  void everyTypeReadsAlikeWhoeverWroteIt(String name) {
    Path file = file(name);
    assertRefused(() -> count(CODES, with(), file), "nested.c", "--code-column");
    Tally plain = count(CODES, plain(), file);
    assertThat(plain.counts()).containsExactly(2, 1, 0);
    assertThat(plain.persons()).hasValue(3);
    assertThat(plain.skipped()).isEqualTo(Map.of(Tally.Skip.NO_CODE, 1L));
    for (String date : List.of("date", "ms", "ns")) {
      assertThat(count(DATED, plain().dateColumn(date), file).counts()).containsExactly(2, 0, 0);
    }
    for (String number : List.of("wide", "float")) {
      assertThat(count(rules("250.10", "4019", "038.9"), with().codeColumn(number), file).counts())
          .containsExactly(1, 1, 1);
    }
    assertThat(count(CODES, with().codeColumn("many"), file).counts()).containsExactly(1, 1, 1);
    assertThat(count(CODES, with().codeColumn("nested.c"), file).counts()).containsExactly(1, 1, 1);
    assertThat(count(CODES, plain().personColumn("hash"), file).persons()).hasValue(4);
  }

  @Test
  void aNumberThatHasLostWhatTellsCodesOrPersonsApartIsRefused() {
    Path file = file("arrow-snappy");
    assertRefused(
        () -> count(rules("250.1", "250.10"), with().codeColumn("float"), file),
        "row 1",
        "outer zeros");
    assertRefused(() -> count(CODES, plain().personColumn("rounded"), file), "row 4", "rounded");
  }

  @Test
  void theDayOfAnInstantIsSaidToBeThatOfUtc() {
    Path file = file("arrow-snappy");
    assertThat(count(DATED, plain().dateColumn("ns"), file).warnings())
        .filteredOn(warning -> warning.contains("UTC"))
        .singleElement()
        .asString()
        .contains("\"ns\"");
    assertThat(count(DATED, plain().dateColumn("ms"), file).warnings())
        .noneMatch(warning -> warning.contains("UTC"));
  }

  @Test
  void aDataSetsFolderNamesAreColumnsAndItsEmptyPartsAreHarmless() {
    write("set/ward=a%20b/part-0.parquet", resource("duckdb-zstd.parquet"));
    write("set/ward=c/part-0.parquet", resource("arrow-gzip.parquet"));
    write("set/ward=d/part-0.parquet", resource("arrow-empty.parquet"));
    Tally tally = count(CODES, plain().where("ward", "a b"), dir.resolve("set"));
    assertThat(tally.counts()).containsExactly(2, 1, 0);
    assertThat(tally.skipped()).containsEntry(Tally.Skip.FILTERED, 4L);
  }

  @Test
  void itMayComeThroughAPipe() {
    Source pipe = Sources.of("pipe", new ByteArrayInputStream(resource("duckdb-zstd.parquet")));
    assertThat(HospitalFile.count(pipe, CODES, plain().build()).counts()).containsExactly(2, 1, 0);
  }

  @Test
  void aDamagedFileOrAnUnknownCodecIsRefused() {
    assertRefused(() -> count(CODES, with(), file("arrow-brotli")), "BROTLI", "snappy");
    byte[] bytes = resource("arrow-snappy.parquet");
    assertRefused(
        () -> count(CODES, with(), write("cut", Arrays.copyOf(bytes, bytes.length - 9))),
        "cut short");
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf("E11")] = 'J';
    assertRefused(() -> count(CODES, with(), write("flipped", bytes)), "damaged");
  }
}
