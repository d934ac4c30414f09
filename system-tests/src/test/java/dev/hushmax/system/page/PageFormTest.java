package dev.hushmax.system.page;

import static dev.hushmax.testing.Need.CHROMEDRIVER;
import static dev.hushmax.testing.Need.CHROMIUM;
import static dev.hushmax.testing.Need.PAGE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Attribute;
import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.api.json.Json;
import dev.hushmax.testing.Needs;
import dev.hushmax.testing.Slow;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A data manager who corrects files, and whose first choices are wrong. */
@Needs({PAGE, CHROMIUM, CHROMEDRIVER})
@Slow
class PageFormTest {
  private static final ItemList ITEMS =
      ItemList.of(List.of(new Item("E11", "Diabetes"), new Item("I10", "Hypertension")));

  @TempDir static Path folder;
  private static Offline offline;
  private Tab tab;

  @BeforeAll
  static void makeKeys() {
    offline = Offline.in(folder, Instant.now());
  }

  @BeforeEach
  void openThePage() {
    tab = Engine.CHROMIUM.open(folder).openPage();
  }

  @AfterEach
  void leave() {
    tab.close();
  }

  private static StudyRequest.Builder named(String name) {
    return StudyRequest.builder(name, ITEMS, BigDecimal.ONE);
  }

  private static Path study(StudyRequest.Builder terms) throws IOException {
    return Files.writeString(
        folder.resolve("study.json"),
        Json.SENDING.writeValueAsString(offline.export(terms.build())));
  }

  private static Path export(String text) throws IOException {
    return Files.writeString(folder.resolve("export.csv"), text);
  }

  private Tab agreeTo(StudyRequest.Builder terms) throws IOException {
    return tab.agree(study(terms), offline.consortium().id(), "annes");
  }

  @Test
  void aFileThatIsCorrectedAndChosenAgainIsReadAgain() throws IOException {
    tab.choose("The study's file", study(named("The draft"))).awaitText("The draft");
    tab.choose("The study's file", study(named("The final one"))).awaitText("The final one");

    agreeTo(named("Twice")).choose("Your export", export("patient,code\n1,E11\n2,E11\n"));
    tab.awaitText("2\tE11").download("Seal and save the envelope", "envelope");
    tab.choose("Your export", export("patient,code\n1,I10\n2,I10\n3,I10\n")).awaitText("3\tI10");

    assertThat(tab.text()).containsOnlyOnce("export.csv").doesNotContain("2\tE11", "Saved as");
  }

  @Test
  void aFileWithUnknownHeadersOrNoneIsCountedByChoosingFromLists() throws IOException {
    agreeTo(named("Headers")).choose("Your export", export("Wer;Was\n7;E11\n8;E11\n8;E11\n"));
    tab.awaitText("Say under “Row of the headers”");
    assertThat(tab.text()).doesNotContain("Column of persons");
    tab.select("Row of the headers", "row 1: Wer, Was").press("Was");
    tab.awaitText("no column is plainly the person").select("Column of counts", "Wer");
    tab.select("Column of persons", "Wer").awaitText("2\tE11");

    tab.choose("Your export", export("7;I10\n8;I10\n9;I10\n")).awaitText("Say under");
    tab.select("Row of the headers", "row 1: 7, I10").press("I10");
    tab.awaitText("no column is plainly the person").press("Less common settings");
    tab.select("Row of the headers", "the file has no headers").press("#2: I10");
    tab.select("Column of persons", "#1: 7").awaitText("3\tI10");
  }

  @Test
  void aTableOfPersonsLendsAColumnThatIsChosenFromAList() throws IOException {
    Path persons =
        Files.writeString(folder.resolve("persons.csv"), "patient,kjonn\n1,F\n2,M\n3,F\n");
    agreeTo(named("Joined").cohort(Map.of("sex", List.of("female"))))
        .field("Your export")
        .sendKeys(persons + "\n" + export("patient,code\n1,E11\n2,E11\n3,E11\n"));
    tab.awaitText("no column for the cohort's sex")
        .select("Column of sex", "kjonn")
        .awaitText("2\tE11");
  }

  @Test
  void theLikeliestColumnsOfCodesAreOfferedFirst() throws IOException {
    agreeTo(named("Wide"))
        .choose("Your export", export("patient,ward,diag_1,diag_2\n1,a,E11,I10\n"));

    tab.awaitText("where you may tick several").press("diag_2").awaitText("1\tI10");
    assertThat(tab.text())
        .containsIgnoringWhitespaces("Columns of codes diag_1 diag_2 patient ward");
  }

  @Test
  void theValuesOfAColumnGoWithIt() throws IOException {
    agreeTo(named("Values").attributes(List.of(Attribute.of("sex", List.of("female", "male")))))
        .choose(
            "Your export",
            export("patient,code,a,b\n1,E11,red,pink\n2,E11,teal,red\n3,E11,grey,red\n"));
    tab.select("Column of sex", "a").awaitText("“teal” means").select("“red” means", "male");
    tab.select("Column of sex", "b").awaitText("“pink” means");

    assertThat(tab.text()).doesNotContain("“teal” means", "“grey” means", "Seal and save");
    assertThat(tab.field("“red” means").getDomProperty("value")).isEmpty();
  }

  @Test
  void badNamesAreRefusedBeforeAnyCountingInTheFormsWords() throws IOException {
    String id = offline.consortium().id().hex();
    tab.choose("The study's file", study(named("Names").maxParts(2))).awaitText("Read its terms");

    tab.type("Consortium id", id.substring(1)).type("Your account's name", "St Anne’s");
    tab.type("Part", "north wing").press("I accept the terms").awaitText("You typed 63");
    tab.type("Consortium id", id).press("I accept the terms");
    tab.awaitText("Your account's name must be 1 to 128");
    tab.type("Your account's name", "annes").press("I accept the terms");
    tab.awaitText("The part's name must be 1 to 64");
    assertThat(tab.text()).doesNotContain("Your export");
  }
}
