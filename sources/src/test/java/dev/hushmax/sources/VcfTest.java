package dev.hushmax.sources;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Match;
import dev.hushmax.client.file.CountingRules;
import dev.hushmax.client.file.Tally;
import htsjdk.samtools.util.BlockCompressedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VcfTest extends Samples {
  /** Each record is its CHROM, POS, ID, REF, ALT and FILTER, and then its genotypes. */
  private static String text(String samples, String... records) {
    String body =
        Stream.of(records)
            .map(record -> record.replaceFirst("^((?:\\S+ ){5})(\\S+)", "$1. $2 DP=3 GT:DP") + "\n")
            .collect(Collectors.joining());
    return ("##fileformat=VCFv4.3\n#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT "
            + samples
            + "\n"
            + body)
        .replace(' ', '\t');
  }

  private Path vcf(String name, String samples, String... records) {
    return write(name, text(samples, records).getBytes(UTF_8));
  }

  @Test
  void eachAlleleOfASiteHasItsOwnCarriersAndItsIdHasThemAll() {
    Path file = vcf("a", "z b c d e", "chr1 100 rs1;x9 AT GT,A,* PASS 0/1:9 2|2 1/2 0/3 0/0");
    Tally tally =
        count(rules("rs1", "X9", "1:100:A:G", "chr1-100-AT-A", "1:100:A:C", "rs10"), with(), file);
    assertThat(tally.counts()).containsExactly(3, 3, 2, 2, 0, 0);
    assertThat(tally.persons()).hasValue(5);
    assertThat(tally.warnings())
        .anyMatch(warning -> warning.contains("2 of the 6"))
        .anyMatch(warning -> warning.contains("chrom:pos:ref:alt"));
  }

  @Test
  void addingIdsOrListingPositionsLiftsTheRefusalThatAdvisesThem() {
    Path bare = vcf("bare", "a b", "1 100 . A G . 0/1 0/0");
    assertRefused(
        () -> count(rules("rs1", "rs2"), with(), bare), "annotate -c ID", "chrom:pos:ref:alt");
    assertThat(count(rules("1:100:A:G", "1:200:A:G"), with(), bare).counts()).containsExactly(1, 0);
    Path annotated = vcf("annotated", "a b", "1 100 rs1 A G . 0/1 0/0");
    assertThat(count(rules("rs1", "rs2"), with(), annotated).counts()).containsExactly(1, 0);
  }

  @Test
  void aGenotypeCountsOnlyForTheAllelesThatItShows() {
    Tally tally =
        count(
            rules("rs1", "rs0"),
            with(),
            vcf("a", "a b c d e f g", "X 1 rs1 A G . ./. . ./1 1 0 0/0/1 .:4"));
    assertThat(tally.counts()).containsExactly(3, 0);
    assertThat(tally.warnings())
        .anyMatch(warning -> warning.contains("missing in whole or part (4)"));
  }

  @Test
  void aSampleCountsOnceAcrossRecordsFilesAndTheVariantsOfASet() {
    Path one = vcf("one", "b a", "1 1 rs1 A G PASS 0/1 0/0", "1 1 rs1 A T PASS 0/1 0/0");
    Path two = vcf("two", "c b d", "1 1 rs1 A G PASS 1/1 0/1 0/0", "2 5 . CAG C PASS 0/0 0/1 0/1");
    ItemList list =
        ItemList.of(
            List.of(new Item("rs1", ""), new Item("GENE", "", List.of("rs1", "2:5:CAG:C"))));
    Tally tally = count(new CountingRules(list, Match.EXACT, null, 9), with(), one, two);
    assertThat(tally.counts()).containsExactly(2, 3);
    assertThat(tally.persons()).hasValue(4);
    assertThat(tally.personsCounted()).hasValue(3);
  }

  @Test
  void samplesThatAreOnePersonCountOnceHoweverManyVariantsTheyCarry() {
    String[] records =
        IntStream.rangeClosed(1, 400)
            .mapToObj(
                n ->
                    "1 %d rs%d A G PASS %s %s %s"
                        .formatted(n, n, n > 10 ? "0/1" : "0/0", n <= 20 ? "0/1" : "0/0", "1/1"))
            .toArray(String[]::new);
    String[] codes = IntStream.rangeClosed(1, 400).mapToObj(n -> "rs" + n).toArray(String[]::new);
    assertThat(
            count(rules(codes), with(), vcf("a", "999-000-0018 9990000018 other", records))
                .counts())
        .hasSize(400)
        .containsOnly(2);
  }

  @Test
  void recordsThatFailedAFilterCountUnlessLeftOut() {
    Path file =
        vcf("a", "a", "1 1 rs1 A G q10;s50 0/1", "1 2 rs2 A G PASS 0/1", "1 3 rs3 A G . 0/1");
    Tally all = count(rules("rs1", "rs2"), with(), file);
    assertThat(all.counts()).containsExactly(1, 1);
    assertThat(all.warnings()).singleElement().asString().contains("--where FILTER=PASS");
    assertThat(count(rules("rs1", "rs2", "rs3"), with().where("FILTER", "PASS"), file).counts())
        .containsExactly(0, 1, 1);
  }

  @Test
  void bgzipIsReadAndRefusedIfItIsCutBetweenBlocks() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new BlockCompressedOutputStream(packed, (Path) null, 1, JDK_DEFLATER)) {
      out.write(text("a b", "1 1 rs1 A G PASS 0/1 0/0").getBytes(UTF_8));
      out.flush();
      write("cut", packed.toByteArray());
      out.write("1\t2\trs2\tA\tG\t.\t.\t.\tGT\t1/1\t0/1\n".getBytes(UTF_8));
    }
    assertThat(count(rules("rs1", "rs2"), with(), write("whole", packed.toByteArray())).counts())
        .containsExactly(1, 2);
    assertRefused(() -> count(rules("rs1", "rs2"), with(), dir.resolve("cut")), "cut short");
  }

  @Test
  void whetherTheListNamesARecordHasNoSayInWhetherAFileIsRefused() {
    Path sound = vcf("sound", "a b", "1 1 rs1 A G PASS 0/1 0/0");
    for (String listed : List.of("rs1", "rs2", "rs9")) {
      for (String genotype : List.of("0/2", "0/10", "A/G", "0.5", "-1")) {
        Path faulty =
            vcf("faulty", "a b", "1 1 rs1 A G PASS 0/1 0/0", "1 2 rs2 A G PASS 0/0 " + genotype);
        assertRefused(() -> count(rules(listed, "rs0"), with(), faulty), "row 4 is no valid");
      }
      assertThat(count(rules(listed, "rs0"), with(), sound).counts())
          .containsExactly(listed.equals("rs1") ? 1 : 0, 0);
    }
  }

  @Test
  void aListOfIdsThatTheFileCannotHaveIsRefused() {
    for (String id : List.of(".", "1:1:A:G")) {
      Path file = vcf("a", "a", "1 1 " + id + " A G PASS 0/1");
      assertRefused(() -> count(rules("rs1", "rs2"), with(), file), "ids of a kind");
    }
    assertRefused(
        () -> count(rules("E11", "I10"), with(), vcf("a", "a", "1 1 rs1 A G PASS 0/1")),
        "ids of a kind");
  }

  @Test
  void plinksGuessedAllelesCountByTheListsOwnOrAreRefused() {
    String text =
        text(
            "a b c",
            "1 1 rs1 A G . 0/0 0/0 0/1",
            "1 2 rs2 T C . 0/0 0/1 1/1",
            "1 3 rs3 T . . 0/0 0/0 ./.");
    Path guessed = write("a", text.replace("DP=3", "AC=1;PR").getBytes(UTF_8));
    CountingRules positions = rules("1:1:A:G", "1:2:C:T", "1:3:G:T", "1:2:G:T");
    assertThat(count(positions, with(), guessed).counts()).containsExactly(1, 2, 2, 0);
    for (String unsure : List.of("rs1", "rs9", "1:9:A:AT")) {
      assertRefused(() -> count(rules(unsure, "1:1:A:G"), with(), guessed), "PR", "--ref-from-fa");
    }
    Path unflagged = write("b", text.replace("DP=3", "PRED=1").getBytes(UTF_8));
    assertThat(count(positions, with(), unflagged).counts()).containsExactly(1, 2, 0, 0);
    assertThat(count(rules("rs1", "1:9:A:AT"), with(), unflagged).counts()).containsExactly(1, 0);
  }

  @ParameterizedTest
  @CsvSource({
    "X,23",
    "X,chr23",
    "X,25",
    "X,XY",
    "X,PAR1",
    "X,NC_000023.11",
    "Y,24",
    "Y,NC_000024.9",
    "MT,26",
    "MT,chrM",
    "MT,NC_012920.1",
    "7,NC_000007.14",
    "7,chr07",
    "10,NC_000010.11"
  })
  void aChromosomeIsTheSameUnderEachOfItsNames(String plain, String other) {
    Path file = vcf("a", "a b", plain + " 5 . A G . 1 0", other + " 6 . A G . 1 |1");
    assertThat(count(rules(other + ":5:A:G", plain + ":6:A:G", "1:6:A:G"), with(), file).counts())
        .containsExactly(1, 2, 0);
  }

  @Test
  void aFileIsDecodedAsAnyOtherText() {
    CountingRules list = rules("rs1", "rs0");
    String text = text("Zoë Zoé", "1 1 rs1 A G PASS 0/1 0/1");
    assertThat(count(list, with(), write("a", text.getBytes(UTF_16))).counts())
        .containsExactly(2, 0);
    Path latin = write("a", text.getBytes(ISO_8859_1));
    assertRefused(() -> count(list, with(), latin), "--encoding");
    assertThat(count(list, with().encoding(ISO_8859_1), latin).counts()).containsExactly(2, 0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void rareVariantsPackAsWellAsABombAndAreToldFromOne(boolean zip) throws IOException {
    String others = "\t0/0".repeat(19_999) + "\n";
    IntFunction<String> rare = n -> "1\t%d\trs%d\tA\tG\t.\t.\t.\tGT\t0/1%s".formatted(n, n, others);
    CountingRules list = rules("rs1", "rs1000");
    Path real = packed(zip, rare);
    assertThat(1000L * others.length() / Files.size(real)).isGreaterThan(300);
    assertThat(count(list, with(), real).counts()).containsExactly(1, 1);
    for (String filling : List.of(rare.apply(1), " ".repeat(80_000) + "\n")) {
      Path bomb = packed(zip, n -> filling);
      assertRefused(() -> count(list, with(), bomb), "zip bomb");
    }
  }

  /** A thousand lines under the header of 20,000 samples. */
  private Path packed(boolean zip, IntFunction<String> line) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = zip ? new ZipOutputStream(packed) : new GZIPOutputStream(packed)) {
      if (out instanceof ZipOutputStream archive) {
        archive.putNextEntry(new ZipEntry("a.vcf"));
      }
      out.write(
          text(IntStream.range(0, 20_000).mapToObj(n -> "s" + n).collect(Collectors.joining(" ")))
              .getBytes(UTF_8));
      for (int n = 1; n <= 1000; n++) {
        out.write(line.apply(n).getBytes(UTF_8));
      }
    }
    return write("packed", packed.toByteArray());
  }

  @Test
  void aFileThatCannotShowEachSamplesVariantsIsRefused() {
    CountingRules list = rules("rs1", "rs0");
    String record = "1 1 rs1 A G PASS 0/1 0/1";
    assertRefused(() -> count(list, with(), vcf("a", "", record)), "no samples");
    assertRefused(() -> count(list, with(), vcf("a", "a a", record)), "name twice");
    assertRefused(
        () -> count(list, with(), vcf("a", "a b", record, "1 2 rs2 A G PASS 0/1")),
        "row 4",
        "cut short");
    assertRefused(
        () ->
            count(
                list,
                with(),
                write("a", text("a b", record).replace("GT:", "DS:").getBytes(UTF_8))),
        "no GT");
    Path sound = vcf("a", "a b", record);
    assertRefused(
        () -> count(new CountingRules(list.items(), Match.EXACT, YEAR, 9), with(), sound),
        "no dates");
    assertRefused(
        () -> count(list, with(), sound, write("b", "patient,code\na,rs1\n".getBytes(UTF_8))),
        "VCF",
        "other");
  }
}
