package dev.hushmax.client.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Attribute;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Match;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedFormsTest extends Samples {
  private static final Charset CENTRAL = Charset.forName("windows-1250");
  private static final String CLEAN = "code,label,count\nE11,Diabète,1234\nI10,Tension,12\n";

  static Stream<String> forms() {
    return Stream.of(
        CLEAN,
        CLEAN.replace(',', ';'),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '|'),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.strip(),
        CLEAN + "\u001a",
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace("\n", "\n\n  \n,,\n"),
        CLEAN.replace(",", " , "),
        "sep=:\n" + CLEAN.replace(',', ':'),
        "Diagnoses\n\n" + CLEAN,
        "Diagnoses, by code; 2024\nHospital code,H1\nExported,2025-01-01\n" + CLEAN,
        "Diagnosis,,Patients\n" + CLEAN,
        CLEAN + "Total,,1246\n",
        CLEAN + ",Grand total,1246\n",
        CLEAN + "\n(2 rows affected)\n",
        CLEAN + "Source: our records,,\n",
        "```csv\n" + CLEAN + "```\n",
        "code,count\nE11,1234\n\ufeffcode,count\nI10,12\n",
        "| code | count |\n|---|---|\n| E11 | 1234 |\n| I10 | 12 |\n",
        " ICD-10 Code ,Number of Patients\nE11,1234\nI10,12\n",
        "COUNT(*),DX_CD\n1234,E11\n12,I10\n",
        ",code,n,patients (%)\n0,E11,1234,99\n1,I10,12,1\n",
        "diagnosis,code,patients\nDiabetes,E11,1234\nHypertension,I10,12\n",
        "code;label;count\nE11;a, b, c;1234\nI10;d, e, f;12\n",
        "code, label, count\n\"E11\", \"a, b\", 1234\n\"I10\", \"c\" , 12\n",
        "code\tnote\tlabel\tcount\nE11\t\t \"a\"\t1234\nI10\t\t\"c\"\t12\n",
        "code,label,count\nE11,\"two\nlines\",1234\nI10,5\" nail,12\n",
        "code,count\n=\"E11\",1234\n'I10,12\n",
        "code,count\ne 11,1234\n\u00a0Ｉ10.\u200b,12\n");
  }

  @ParameterizedTest
  @MethodSource("forms")
  void aSavedFormReadsAsTheCleanFile(String text) {
    Tally tally = count(text);
    assertThat(tally.counts()).containsExactly(1234, 12, 0);
    assertThat(tally.unknownCodes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aByteOrderMarkDecidesTheEncodingPackedOrNot(String encoding) {
    byte[] bytes = ("\ufeff" + CLEAN).getBytes(Charset.forName(encoding));
    for (byte[] saved : List.of(bytes, gzip(bytes))) {
      Tally tally = count(file(saved), EXACT, with().encoding(CENTRAL).where("label", "DIABÈTE"));
      assertThat(tally.counts()).containsExactly(1234, 0, 0);
      assertThat(tally.format()).startsWith(encoding);
    }
  }

  /** Not a case for the page, since browsers lack UTF-32. */
  @Test
  void theMarkOfUtf32IsNotTakenForThatOfUtf16() {
    Path file = file(("\ufeff" + CLEAN).getBytes(Charset.forName("UTF-32LE")));
    assertThat(HospitalFile.count(file, EXACT, with().build()).format()).startsWith("UTF-32LE");
  }

  @ParameterizedTest
  @ValueSource(strings = {"windows-1250", "windows-1257", "UTF-16LE"})
  void withNoMarkAnyEncodingButUtf8MustBeNamed(String name) {
    Charset encoding = Charset.forName(name);
    Path file = file("patient,code,city\na,E11,Łódź\nb,E11,Warszawa\n".getBytes(encoding));
    assertRefused(() -> count(file, EXACT, with().where("city", "Łódź")), "--encoding");
    assertThat(count(file, EXACT, with().where("city", "Łódź").encoding(encoding)).counts())
        .containsExactly(1, 0, 0);
  }

  @Test
  void anUndecodableByteDoesNoHarmWhereItIsNotRead() {
    String text = "Přehled\n\npatient;Jméno;code\na;Žofie;E11\nb;René;I10\n";
    assertThat(count(file(text.getBytes(CENTRAL)), EXACT, with()).counts())
        .containsExactly(1, 1, 0);
  }

  @Test
  void aColumnOfTheTermsRefusesInARowThatWouldNotCountToo() {
    String text =
        "patient,code,date,city\na,E11,2024-01-01,Warszawa\nb,Z00,1999-01-01,Łódź\nc,E11,2024-01-01,Warszawa\n";
    CountingRules rules =
        study(
            terms ->
                terms
                    .period(YEAR)
                    .attributes(List.of(Attribute.of("city", List.of("Łódź", "Warszawa")))));
    Path file = file(text.getBytes(CENTRAL));
    assertRefused(() -> count(file, rules, with()), "row 3", "city", "--encoding");
    assertThat(byCell(count(file, rules, with().encoding(CENTRAL))))
        .isEqualTo(Map.of("Warszawa E11", 2));
  }

  @Test
  void aColumnOfCodesIsNotPassedOverForItsUndecodableHeader() {
    Path file = file("patient,code,Código 2\na,E11,I10\n".getBytes(CENTRAL));
    assertRefused(() -> count(file, EXACT, with()), "--encoding");
  }

  @Test
  void anUndecodableHeaderThatIsNeededNamesTheFlag() {
    Path file = file("patient,Diagnóstico\na,E11\n".getBytes(CENTRAL));
    assertRefused(() -> count(file, EXACT, with().codeColumn("Diagnóstico")), "--encoding");
    assertRefused(
        () -> count(file, EXACT, with().where("#2", "E11").codeColumn("#2")), "--encoding");
  }

  @Test
  void aHeaderThatIsAllUndecodableNamesTheFlag() {
    Path file = file("Пациент,Код\n1,E11\n".getBytes(Charset.forName("windows-1251")));
    assertRefused(
        () -> count(file, EXACT, with().codeColumn("Код").personColumn("Пациент")), "--encoding");
  }

  @Test
  void aListsLabelsAreNeverMisread() {
    Path list = file("code,label\nE11,Cukrzyca\nI10,Nadciśnienie\n".getBytes(CENTRAL));
    assertRefused(() -> ItemFile.read(list), "row 3", "--items-encoding");
    assertThat(ItemFile.read(list, with().encoding(CENTRAL).build()).item(1).label())
        .isEqualTo("Nadciśnienie");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "windows-1252"})
  void accentsFarIntoTheFileAndAcrossBuffersAreRead(String name) {
    Charset encoding = Charset.forName(name);
    String text =
        "patient,code,ward\n"
            + "p,I10,east\n".repeat(30_000)
            + IntStream.range(0, 40_000)
                .mapToObj(person -> person + ",E11,€é\n")
                .collect(Collectors.joining());
    Path file = file(text.getBytes(encoding));
    assertThat(count(file, EXACT, with().encoding(encoding).where("ward", "€é")).counts())
        .containsExactly(40_000, 0, 0);
  }

  @Test
  void everyMemberOfAGzipFileIsRead() throws IOException {
    Path file = file(gzip("code,count\nE11,1\n".getBytes(StandardCharsets.UTF_8)));
    Files.write(file, gzip("I10,2\n".getBytes(StandardCharsets.UTF_8)), StandardOpenOption.APPEND);
    assertThat(count(file, EXACT, with()).counts()).containsExactly(1, 2, 0);
  }

  @Test
  void unknownOrMissingHeadersAreSettledByFlags() {
    assertRefused(() -> count("sygdom,stk\nE11,3\n"), "\"sygdom\", \"stk\"", "--code-column");
    assertThat(
            count(
                    "Rapport\nsygdom;stk\nE11;3\n",
                    EXACT,
                    with().codeColumn("Sygdom").countColumn("stk"))
                .counts())
        .containsExactly(3, 0, 0);
    assertRefused(
        () -> count("E11,3\nI10,4\n", EXACT, with().codeColumn("#1").countColumn("#2")),
        "--header-row 0");
    assertThat(
            count("E11,3\nI10,4\n", EXACT, with().codeColumn("#1").countColumn("#2").headerRow(0))
                .counts())
        .containsExactly(3, 4, 0);
  }

  @Test
  void twoDelimitersThatFitEquallyAreSettledByAFlag() {
    String text = "code,n,x;code;n\nE11,1,x;I10;2\n";
    assertRefused(() -> count(text), "commas", "semicolons", "--delimiter");
    assertThat(count(text, EXACT, with().delimiter(';')).counts()).containsExactly(0, 2, 0);
  }

  @Test
  void strayQuotesThatWouldSwallowRowsAreRefusedUntilAFlagSettlesThem() {
    String text = "code,count,note\nE11,1,\"a\nI10,2,b\"\nJ45,3,c\n";
    assertRefused(() -> count(text), "row 2", "--quotes");
    assertThat(count(text, EXACT, with().quotes(ReadOptions.Quotes.LITERAL)).counts())
        .containsExactly(1, 2, 3);
    assertThat(count(text, EXACT, with().quotes(ReadOptions.Quotes.ENCLOSING)).counts())
        .containsExactly(1, 0, 3);
    assertThat(count("code,count,note\nE11,1,\"Seen twice\nthirsty, tired, pale\"\n").counts())
        .containsExactly(1, 0, 0);
  }

  @Test
  void aTotalsRowIsNoCodeEvenWhereItFitsOne() {
    assertThat(
            count("code,count\nT1,3\nTotal,3\n", rules(items("T", "U"), Match.PREFIX), with())
                .counts())
        .containsExactly(3, 0);
    assertThat(
            count("patient,code\na,0\nTotal,1\n", rules(ItemList.numbered(2), Match.EXACT), with())
                .counts())
        .containsExactly(1, 0);
    assertThat(
            count("code,count\nALL,3\nAML,2\n", rules(items("ALL", "AML"), Match.EXACT), with())
                .counts())
        .containsExactly(3, 2);
  }
}
