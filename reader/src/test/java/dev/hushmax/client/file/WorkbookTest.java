package dev.hushmax.client.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Match;
import dev.hushmax.api.Period;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest extends Samples {
  private static byte[] workbook(Consumer<Workbook> filling) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
      filling.accept(workbook);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Fills a sheet with rows of two cells. */
  private static Worksheet sheet(Workbook workbook, String name, Object... cells) {
    Worksheet sheet = workbook.newWorksheet(name);
    for (int i = 0; i < cells.length; i++) {
      if (cells[i] instanceof Number number) {
        sheet.value(i / 2, i % 2, number);
      } else {
        sheet.value(i / 2, i % 2, (String) cells[i]);
      }
    }
    return sheet;
  }

  private Path counts(Object code, Object count) {
    return file(workbook(book -> sheet(book, "Data", "code", "count", code, count)));
  }

  private Path zip(Map<String, String> parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return file(bytes.toByteArray());
  }

  @Test
  void theOneSheetWithATableIsReadPackedOrNot() {
    byte[] bytes =
        workbook(
            book -> {
              sheet(book, "Cover", "Diagnoses");
              sheet(
                  book,
                  "Data",
                  "Our report",
                  "",
                  "",
                  "",
                  "Code",
                  "Patients",
                  "E11",
                  1234,
                  "I10",
                  "1,234",
                  "Total",
                  2468);
            });
    for (byte[] saved : List.of(bytes, gzip(bytes))) {
      Tally tally = count(file(saved), EXACT, with());
      assertThat(tally.counts()).containsExactly(1234, 1234, 0);
      assertThat(tally.warnings()).singleElement().asString().contains("not read: \"Cover\"");
    }
  }

  @Test
  void severalTablesNeedAChoice() {
    Path file =
        file(
            workbook(
                book -> {
                  sheet(book, "2023", "code", "count", "E11", 1);
                  sheet(book, "2024", "code", "count", "E11", 2);
                }));
    assertRefused(() -> count(file, EXACT, with()), "\"2023\", \"2024\"", "--sheet");
    assertRefused(() -> count(file, EXACT, with().sheet("2025")), "no sheet \"2025\"");
    assertThat(count(file, EXACT, with().sheet("2024")).counts()[0]).isEqualTo(2);
    assertThat(count(file, EXACT, with().sheet("1")).counts()[0]).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "EXACT,314529007,314529007 X,314529007", "EXACT,250.83000000000001,250.83 X,250.83",
        "EXACT,845,00845 X,00845", "EXACT,250.1,250.10 250,250.10",
    "EXACT,8.45,008.45 845,008.45", "EXACT,8.45,00845 845,00845", "EXACT,250,250 2500,250",
        "EXACT,1.09398810001191E16,10939881000119105 X,10939881000119105",
    "PREFIX,38.9,038 389,038", "PREFIX,250.83,025 250,250"
  })
  void aCodeStoredAsANumberFindsItsItem(Match match, BigDecimal number, String list, String item) {
    assertThat(byCode(count(counts(number, 3), rules(items(list.split(" ")), match), with())))
        .isEqualTo(Map.of(item, 3));
  }

  @ParameterizedTest
  @CsvSource({"389,389,0389", "250.1,250.1,250.10", "250,250,250.00"})
  void aNumberThatFitsTwoItemsIsNotGuessedAt(BigDecimal number, String first, String second) {
    CountingRules rules = rules(items(first, second), Match.EXACT);
    assertRefused(
        () -> count(counts(number, 3), rules, with()), "row 2", second, "--codes-as-written");
    assertThat(count(counts(number, 3), rules, with().codesAsWritten(true)).counts())
        .containsExactly(3, 0);
  }

  @Test
  void aMergedCellHoldsForEveryRowThatItCoversUnlessItIsACount() {
    Path records =
        file(
            workbook(
                book -> {
                  sheet(book, "Notes", "Made in", "March").range(0, 1, 4, 1).merge();
                  Worksheet sheet =
                      sheet(book, "Data", "patient", "code", 7, "E11", "", "I10", 8, "J45", 9, "");
                  sheet.range(1, 0, 2, 0).merge();
                  sheet.range(3, 1, 4, 1).merge();
                }));
    assertThat(count(records, EXACT, with()).counts()).containsExactly(1, 1, 2);
    Path counts =
        file(
            workbook(
                book ->
                    sheet(book, "Data", "code", "count", "E11", 9, "I10", "")
                        .range(1, 1, 2, 1)
                        .merge()));
    assertRefused(() -> count(counts, EXACT, with()), "row 3", "merged");
  }

  @Test
  void aSheetOfPersonsLendsItsColumns() {
    Path both =
        file(
            workbook(
                book -> {
                  sheet(book, "Persons", "patient", "sex", "a", "F", "b", "M");
                  sheet(book, "Stays", "patient", "ward", "a", "x", "a", "y");
                  sheet(book, "Data", "patient", "code", "a", "E11", "b", "I10");
                }));
    Tally tally = count(both, study(terms -> terms.attributes(List.of(SEX))), with());
    assertThat(byCell(tally)).containsOnlyKeys("female E11", "male I10");
    assertThat(tally.warnings())
        .singleElement()
        .asString()
        .contains("Stays")
        .doesNotContain("Persons");
  }

  @Test
  void aFormatRestoresZerosButHidesNoFraction() {
    Path list =
        file(
            workbook(
                book ->
                    sheet(book, "List", "code", "label", 38.9, "a", 250, "b")
                        .range(1, 0, 2, 0)
                        .style()
                        .format("000.00")
                        .set()));
    assertThat(ItemFile.read(list).listed())
        .containsExactly(new Item("038.90", "a"), new Item("250.00", "b"));
    Path rate =
        file(
            workbook(
                book ->
                    sheet(book, "Data", "code", "count", "E11", 1.234)
                        .style(1, 1)
                        .format("0")
                        .set()));
    assertRefused(() -> count(rate, EXACT, with()), "fractional");
  }

  @Test
  void datesAreReadWhateverTheirFormatShows() {
    Path file =
        file(
            workbook(
                book -> {
                  Worksheet sheet =
                      sheet(book, "Data", "code", "date", "E11", 45323.99, "I10", 45324);
                  sheet.range(1, 1, 2, 1).style().format("[$-409]mm/dd/yy").set();
                  sheet.hideRow(1);
                }));
    LocalDate day = LocalDate.of(2024, 2, 1);
    Tally tally =
        count(
            file,
            new CountingRules(ITEMS, Match.EXACT, new Period(day, day), 9),
            with().oneRowPerPerson(true));
    assertThat(tally.counts()).containsExactly(1, 0, 0);
    assertThat(tally.warnings()).singleElement().asString().contains("hides");
  }

  @Test
  void aFormulaThatWasNeverCalculatedIsNotZero() {
    Path file =
        file(
            workbook(
                book ->
                    sheet(book, "Data", "code", "count", "I10", 1, "E11").formula(2, 1, "1+1")));
    assertRefused(() -> count(file, EXACT, with()), "row 3", "formula");
  }

  /** A workbook of one sheet with these rows, as XML, and these settings. */
  private Path written(String rows, String settings) throws IOException {
    Map<String, String> parts = new HashMap<>();
    try (ZipFile in =
        new ZipFile(file(workbook(book -> sheet(book, "Data", "code", "count"))).toFile())) {
      for (ZipEntry part : Collections.list(in.entries())) {
        parts.put(
            part.getName(),
            new String(in.getInputStream(part).readAllBytes(), StandardCharsets.UTF_8)
                .replace("</sheetData>", rows + "</sheetData>")
                .replace("</workbook>", settings + "</workbook>"));
      }
    }
    return zip(parts);
  }

  private static String row(int number, int code, String formula, int saved) {
    return "<row r=\"%d\"><c r=\"A%1$d\"><v>%d</v></c><c r=\"B%1$d\">%s<v>%d</v></c></row>"
        .formatted(number, code, formula, saved);
  }

  @Test
  void theZeroThatALibraryWritesForAFormulaIsNoCount() throws IOException {
    CountingRules rules = rules(ItemList.numbered(2), Match.EXACT);
    String rows = row(2, 0, "<f>4+5</f>", 9) + row(3, 1, "<f>1-1</f>", 0);
    assertThat(count(written(rows, ""), rules, with()).counts()).containsExactly(9, 0);
    assertThat(count(written(rows, "<calcPr calcMode=\"manual\"/>"), rules, with()).warnings())
        .singleElement()
        .asString()
        .contains("out of date");
    Path uncalculated = written(rows, "<calcPr fullCalcOnLoad=\"1\"/>");
    assertRefused(() -> count(uncalculated, rules, with()), "row 3", "formula");
  }

  @Test
  void aSheetThatIsFilledToItsLastRowIsRefused() throws IOException {
    Path full = written(row(1_048_575, 0, "", 1) + row(1_048_576, 1, "", 1), "");
    assertRefused(() -> count(full, rules(ItemList.numbered(2), Match.EXACT), with()), "last row");
  }

  @Test
  void manyArrayFormulasGiveTheirSavedValues() throws IOException {
    String rows =
        IntStream.range(0, 1000)
            .mapToObj(
                item ->
                    row(
                        item + 2,
                        item,
                        "<f t=\"array\" ref=\"B" + (item + 2) + "\">SUM(C:C)</f>",
                        item))
            .collect(Collectors.joining());
    assertThat(
            count(written(rows, ""), rules(ItemList.numbered(1000), Match.EXACT), with()).counts())
        .isEqualTo(IntStream.range(0, 1000).toArray());
  }

  @Test
  void aPersonStoredAsATooLongNumberIsRefused() {
    Path file =
        file(workbook(book -> sheet(book, "Data", "patient", "code", 1234567890123450000L, "E11")));
    assertRefused(() -> count(file, EXACT, with()), "rounded");
  }

  @Test
  void bombsAndBrokenWorkbooksAreRefused() throws IOException {
    Path bomb = zip(Map.of("xl/workbook.xml", "", "xl/sharedStrings.xml", "<si/>".repeat(4 << 20)));
    assertRefused(() -> count(bomb, EXACT, with()), "zip bomb");
    Path endless = zip(Map.of("xl/workbook.xml", "<t>" + "x".repeat(2 << 20)));
    assertRefused(() -> count(endless, EXACT, with()), "too long");
    Path archive = zip(Map.of("counts.csv", "code,count"));
    assertRefused(() -> count(archive, EXACT, with()), "counts.csv: it has no rows");
    byte[] whole = Files.readAllBytes(counts("E11", 1));
    assertRefused(
        () -> count(file(Arrays.copyOf(whole, whole.length / 2)), EXACT, with()), "damaged");
    assertRefused(
        () -> count(file(HexFormat.of().parseHex("d0cf11e0a1b11ae1")), EXACT, with()), ".xls");
  }
}
