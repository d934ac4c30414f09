package dev.hushmax.client.file;

import static dev.hushmax.testing.Need.SHARED_DATA;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.ItemList;
import dev.hushmax.api.Match;
import dev.hushmax.testing.Checkout;
import dev.hushmax.testing.Needs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RealExportsTest extends Samples {
  private static Tally export(String file, String list, ReadOptions.Builder options) {
    return count(
        shared("hospital/" + file),
        rules(ItemFile.read(shared("items/" + list)), Match.EXACT),
        options);
  }

  @Test
  @Needs(SHARED_DATA)
  void syntheaNeedsNoFlags() {
    Tally tally = export("synthea-conditions.csv", "synthea-snomed.csv", with());
    assertThat(tally.columns())
        .isEqualTo(new Tally.Columns(List.of("CODE"), "PATIENT", null, null));
    assertThat(tally.rows()).isEqualTo(4428);
    assertThat(tally.persons()).hasValue(111);
    assertThat(byCode(tally))
        .hasSize(165)
        .containsAllEntriesOf(Map.of("314529007", 111, "444814009", 76, "73595000", 74));
    assertThat(tally.warnings()).isEmpty();
  }

  @Test
  @Needs(SHARED_DATA)
  void fhirNeedsNoFlags() {
    Tally tally = export("fhir-conditions.ndjson", "fhir-snomed.csv", with());
    assertThat(tally.rows()).isEqualTo(555);
    assertThat(tally.persons()).hasValue(13);
    assertThat(byCode(tally))
        .hasSize(92)
        .containsAllEntriesOf(Map.of("160903007", 10, "73595000", 10, "422650009", 9));
  }

  @Test
  @Needs(SHARED_DATA)
  void mimicNeedsNoFlagsAndWarnsOfItsTwoCodeSystems() {
    Tally tally = export("mimic-demo-diagnoses.csv", "mimic-icd.csv", with());
    assertThat(tally.rows()).isEqualTo(4506);
    assertThat(tally.persons()).hasValue(100);
    assertThat(byCode(tally))
        .hasSize(1472)
        .containsAllEntriesOf(Map.of("4019", 41, "2724", 34, "25000", 21, "E785", 21));
    assertThat(tally.warnings()).singleElement().asString().contains("icd_version", "--where");
  }

  @Test
  @Needs(SHARED_DATA)
  void oneVersionOfMimicMatchesTheDottedIcd10List() {
    Tally tally =
        export("mimic-demo-diagnoses.csv", "icd10cm-2021.csv", with().where("icd_version", "10"));
    assertThat(tally.items().size()).isEqualTo(72_621);
    assertThat(byCode(tally)).containsEntry("E78.5", 21);
  }

  @Test
  @Needs(SHARED_DATA)
  void diabetesMustBeToldWhichDiagnosis() {
    assertRefused(
        () -> export("diabetes-encounters.csv", "diabetes-icd9.csv", with()),
        "diag_1",
        "diag_2",
        "diag_3",
        "--code-column");
    Tally tally =
        export("diabetes-encounters.csv", "diabetes-icd9.csv", with().codeColumn("diag_1"));
    assertThat(tally.persons()).hasValue(15_262);
    assertThat(tally.skipped()).isEqualTo(Map.of(Tally.Skip.NO_CODE, 8L));
    assertThat(byCode(tally)).containsAllEntriesOf(Map.of("414", 1765, "428", 1195, "786", 910));
  }

  @Test
  @Needs(SHARED_DATA)
  void aPrefixCountsPersonsNotCodes() {
    String[] categories =
        ItemFile.read(shared("items/diabetes-icd9.csv")).listed().stream()
            .map(item -> item.code().split("\\.")[0])
            .distinct()
            .toArray(String[]::new);
    Tally tally =
        count(
            shared("hospital/diabetes-encounters.csv"),
            rules(items(categories), Match.PREFIX),
            with().codeColumn("diag_1"));
    assertThat(byCode(tally)).containsEntry("250", 1630).containsEntry("414", 1765);
    assertThat(tally.prefixes().get("250"))
        .contains("250", "250.01", "250.83")
        .allMatch(code -> code.startsWith("250"));
  }

  @Test
  @Needs(SHARED_DATA)
  void numberedItemsTakeTheirIndexAsCode() {
    int[] counts =
        count(shared("dpbench/patent.csv"), rules(ItemList.numbered(1024), Match.EXACT), with())
            .counts();
    assertThat(List.of(counts[299], counts[682], counts[685]))
        .containsExactly(59_602, 59_324, 58_880);
  }

  @Test
  void theExamplesNeedNoFlagsAndTheirOverallWinnerIsNotEveryHospitals() {
    Path examples = Checkout.root().resolve("examples");
    CountingRules rules = rules(ItemFile.read(examples.resolve("items.csv")), Match.EXACT);
    Map<String, Integer> overall = new HashMap<>();
    List<String> winners = new ArrayList<>();
    for (String hospital : List.of("a", "b", "c")) {
      Tally tally = count(examples.resolve("hospital-" + hospital + ".csv"), rules, with());
      assertThat(tally.warnings()).isEmpty();
      byCode(tally).forEach((code, count) -> overall.merge(code, count, Integer::sum));
      winners.add(Collections.max(byCode(tally).entrySet(), Map.Entry.comparingByValue()).getKey());
    }
    assertThat(winners).containsExactly("I10", "J45", "E11");
    assertThat(overall.remove("I10")).isEqualTo(696);
    assertThat(Collections.max(overall.values())).isEqualTo(538);
  }
}
