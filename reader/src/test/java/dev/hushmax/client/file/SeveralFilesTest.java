package dev.hushmax.client.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeveralFilesTest extends Samples {
  private static final String FIRST = "patient,code\na,E11\nb,E11\n";
  private static final String SECOND = "icd10;ward;patient_id\nE11;x;a\nI10;x;a\nE11;x;c\n";

  private Path write(String name, byte[] bytes) throws IOException {
    Files.createDirectories(dir.resolve(name).getParent());
    return Files.write(dir.resolve(name), bytes);
  }

  private Path write(String name, String text) throws IOException {
    return write(name, text.getBytes(UTF_8));
  }

  private static byte[] zip(int level, Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(level);
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue());
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] zip(String name, byte[] bytes) throws IOException {
    return zip(Deflater.BEST_SPEED, Map.of(name, bytes));
  }

  private static Tally count(Source source) {
    return HospitalFile.count(source, EXACT, ReadOptions.defaults());
  }

  private static Tally count(Path... paths) {
    return count(Sources.of(List.of(paths)));
  }

  private static Tally piped(byte[] bytes) {
    return count(Sources.of("the pipe", new ByteArrayInputStream(bytes)));
  }

  @Test
  void aPersonCountsOnceAcrossFilesAFolderAZipAndAPipe() throws IOException {
    Path first = write("data/a.csv", FIRST);
    Path second = write("data/2024/b.gz", gzip(SECOND.getBytes(UTF_8)));
    byte[] zip =
        zip(1, Map.of("x/a.csv", FIRST.getBytes(UTF_8), "b.gz", Files.readAllBytes(second)));
    for (Tally tally :
        List.of(
            count(first, second),
            count(first.getParent()),
            count(write("all", zip)),
            piped(zip),
            piped(gzip(zip)),
            count(first, write("all", zip)))) {
      assertThat(tally.counts()).containsExactly(3, 1, 0);
      assertThat(tally.persons()).hasValue(3);
    }
  }

  @Test
  void aUuidIsOnePersonHoweverEachFileSpellsIt() throws IOException {
    String uuid = "0b6f1c52-7d1e-4a55-9c11-5a2f0e7d3c10";
    List<String> ids =
        List.of(
            uuid,
            uuid.toUpperCase(Locale.ROOT),
            "{" + uuid + "}",
            uuid.replace("-", ""),
            uuid.replace('f', 'e'));
    for (int file = 0; file < ids.size(); file++) {
      write("part" + file, "patient,code\n" + ids.get(file) + ",E11\n");
    }
    assertThat(count(dir).counts()).containsExactly(2, 0, 0);
  }

  @Test
  void litterIsPassedOverAndWhatElseIsNotReadIsNamed() throws IOException {
    write("a.csv", FIRST);
    for (String litter :
        List.of(
            ".DS_Store",
            "__MACOSX/._a.csv",
            "~$a.xlsx",
            "_SUCCESS",
            ".a.csv.crc",
            "README.txt",
            "notes.pdf")) {
      write(litter, "patient,code\nz,I10\n");
    }
    write("none.csv", "");
    Tally tally = count(dir);
    assertThat(tally.counts()).containsExactly(2, 0, 0);
    assertThat(tally.warnings())
        .singleElement()
        .asString()
        .contains("README.txt", "notes.pdf", "none.csv")
        .doesNotContain("DS_Store");
  }

  @ParameterizedTest
  @ValueSource(strings = {"patient,sex\na,f\na,m\n", "code,count\nE11,4\n", "<html>", "{\"a\":1}"})
  void aFileThatCannotBeCountedWithTheRestRefusesAllUnderItsName(String text) throws IOException {
    write("data/a.csv", FIRST);
    write("data/b.txt", text);
    assertRefused(() -> count(dir.resolve("data")), "b.txt: ");
    Path zip =
        write(
            "all.zip",
            zip(1, Map.of("a.csv", FIRST.getBytes(UTF_8), "b.txt", text.getBytes(UTF_8))));
    assertRefused(() -> count(zip), "all.zip: b.txt: ");
  }

  @Test
  void aZipThatIsDamagedNestedOrABombIsRefused() throws IOException {
    byte[] stored = zip(Deflater.NO_COMPRESSION, Map.of("a.csv", FIRST.getBytes(UTF_8)));
    byte[] cut = Arrays.copyOf(stored, stored.length - 30);
    assertRefused(() -> piped(cut), "the pipe: ", "cut short");
    byte[] nested = zip("inner.zip", stored);
    assertRefused(() -> piped(nested), "inner.zip", "zip inside a zip");
    stored[new String(stored, StandardCharsets.ISO_8859_1).indexOf("b,E11")] = 'c';
    assertRefused(() -> piped(stored), "a.csv", "damaged");
    byte[] bomb =
        zip(9, Map.of("a.csv", (FIRST + (" ".repeat(999) + "\n").repeat(20_000)).getBytes(UTF_8)));
    assertRefused(() -> piped(bomb), "zip bomb");
    byte[] nothing = zip("README.md", FIRST.getBytes(UTF_8));
    assertRefused(() -> piped(nothing), "no file of data");
  }

  @Test
  void aTableThatKeepsItsDeletedRowsIsRefused() throws IOException {
    write("part-0.csv", FIRST);
    write("_delta_log/0.json", "{}");
    assertRefused(() -> count(dir), "Delta");
  }

  @Test
  void aFolderThatLinksBackToItselfIsRefused() throws IOException {
    write("a.csv", FIRST);
    Files.createSymbolicLink(dir.resolve("again"), dir);
    assertRefused(() -> count(dir), "Remove the link");
  }
}
