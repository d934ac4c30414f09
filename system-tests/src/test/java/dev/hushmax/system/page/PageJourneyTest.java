package dev.hushmax.system.page;

import static dev.hushmax.testing.Need.CHROMEDRIVER;
import static dev.hushmax.testing.Need.CHROMIUM;
import static dev.hushmax.testing.Need.FIREFOX;
import static dev.hushmax.testing.Need.GECKODRIVER;
import static dev.hushmax.testing.Need.PAGE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hushmax.api.Attribute;
import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Job;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Role;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.client.Hushmax;
import dev.hushmax.system.support.SharedCluster;
import dev.hushmax.system.support.Users;
import dev.hushmax.testing.Needs;
import dev.hushmax.testing.Slow;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A hospital with only a browser, from the console to the page and back, up to an answer. */
@Needs(PAGE)
class PageJourneyTest {
  @TempDir Path folder;

  @Test
  @Needs({CHROMIUM, CHROMEDRIVER})
  void inChromium() throws IOException {
    takePart(Engine.CHROMIUM);
  }

  @Test
  @Slow
  @Needs({FIREFOX, GECKODRIVER})
  void inFirefox() throws IOException {
    takePart(Engine.FIREFOX);
  }

  private void takePart(Engine engine) throws IOException {
    Users users = Users.of(SharedCluster.get());
    // Enough items that the envelope has more than one block.
    List<Item> items =
        Stream.concat(
                Stream.of(new Item("E11", "Diabetes"), new Item("I10", "Hypertension")),
                IntStream.range(0, 22_000).mapToObj(n -> new Item("X" + n, "")))
            .toList();
    UUID study =
        users.study(
            StudyRequest.builder("Diagnoses by sex", ItemList.of(items), BigDecimal.valueOf(20))
                .attributes(List.of(Attribute.of("sex", List.of("female", "male"))))
                .countPersons(true));
    Path export =
        Files.write(
            folder.resolve("export.csv"),
            Stream.concat(
                    Stream.of("Fall;Spalte 2;icd"),
                    IntStream.range(0, 500)
                        .mapToObj(row -> row % 400 + (row % 400 < 300 ? ";Ä;I10" : ";Ö;E11")))
                .toList(),
            Charset.forName("windows-1252"));

    try (Hushmax hospital = users.account(Role.CONTRIBUTOR);
        Tab tab = engine.open(Files.createDirectory(folder.resolve("saved")))) {
      String console = SharedCluster.get().directory().plainUrl().toString();
      tab.driver().get(console + "/console/icon.svg");
      tab.driver()
          .executeScript(
              "sessionStorage.setItem('hushmax.token', arguments[0])", hospital.profile().token());
      tab.driver().get(console + "/#/studies/" + study);
      Path downloaded = tab.download("Download the study", "study");

      tab.openPage()
          .agree(downloaded, hospital.profile().consortium().id(), hospital.profile().account());
      tab.choose("Your export", export).awaitText("Column of sex");
      tab.select("Column of sex", "Spalte 2")
          .select("Column of persons", "Fall")
          .awaitText("is not text in UTF-8")
          .select("Encoding", "Western (Windows-1252)")
          .awaitText("“Ä” means");
      tab.save("page-settings-" + engine);
      tab.select("“Ä” means", "female")
          .awaitText("The file has \"Ö\",")
          .select("“Ö” means", "male")
          .awaitText("female (300)", "male (100)", "400, of whom 400 are counted");
      Path envelope = tab.download("Seal and save the envelope", "envelope");
      String sealed = tab.text();
      tab.save("page-" + engine);

      tab.driver().get(console + "/#/studies/" + study);
      tab.choose("Envelope", envelope).press("Upload the envelope").awaitText("Accepted");
      assertThat(sealed)
          .contains(hospital.submissions().await(study, "all", receipt -> {}).digest().hex());
    }

    assertThat(users.close(study).submissions()).isOne();
    Job job =
        users.run(
            study,
            JobRequest.builder(BigDecimal.valueOf(20))
                .by(List.of("sex"))
                .within(Map.of("sex", List.of("female", "male")))
                .counts(true)
                .build());
    assertThat(job.result().items()).extracting(Job.RankedItem::code).containsExactly("I10", "E11");
    assertThat(job.result().items().get(0).count()).isCloseTo(300, within(20L));
    assertThat(job.result().groups().get(1).persons()).isCloseTo(100, within(20L));
  }
}
