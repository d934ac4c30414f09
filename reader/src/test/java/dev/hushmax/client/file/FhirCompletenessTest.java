package dev.hushmax.client.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** A part of a search or of a bulk export is not taken for the whole. */
class FhirCompletenessTest extends FhirSamples {
  @Test
  void aSearchCountsOnlyWithAllOfItsPages() {
    String first = page("E11", 3, "self p1", "next p2");
    String second = page("I10", 3, "self p2", "next p3", "previous p1x");
    String third = page("J45", 3, "self p3", "previous p2x");
    assertThat(files(first, second, third).counts()).containsExactly(1, 1, 1);
    assertThat(files(page("E11", -1, "self p1", "next p2"), page("I10", -1, "self p2")).counts())
        .containsExactly(1, 1, 0);
    assertThat(files(page("E11", 2, "next p2"), page("I10", 2)).counts()).containsExactly(1, 1, 0);
    for (List<String> part :
        List.of(
            List.of(first),
            List.of(third),
            List.of(first, second),
            List.of(first, third),
            List.of(second, third),
            List.of(first, first, third),
            List.of(page("E11", 840)),
            List.of(page("E11", 840, "self p1", "next p2"), page("I10", 840, "self p2")),
            List.of(page("E11", -1, "self p1", "next p1")),
            List.of(page("E11", -1, "next p2")),
            List.of(page("E11", 1, "next p2")))) {
      assertRefused(() -> files(part.toArray(String[]::new)), "row 1 is one page");
    }
  }

  @Test
  void aBulkExportIsHeldToItsManifest() {
    String manifest =
        "{'transactionTime':'2025','output':[{'type':'Condition','count':1},{'type':'Condition','count':1}]}";
    String[] parts = {condition("E11", of("Patient/a")), condition("E11", of("Patient/b"))};
    assertThat(files(manifest, parts[0], parts[1]).counts()).containsExactly(2, 0, 0);
    assertRefused(() -> files(manifest, parts[0]), "manifest");
    assertRefused(() -> files(manifest.replace(",'count':1", ""), parts[0]), "manifest");
    assertRefused(() -> files(manifest.replaceFirst(",'count':1", ""), parts[0]), "manifest");
    String untyped = manifest.replace("'type':'Condition',", "");
    String header = resource("Parameters") + "\n";
    assertThat(files(untyped, header + parts[0], header + parts[1]).counts())
        .containsExactly(2, 0, 0);
    assertRefused(() -> files(untyped, header + parts[0]), "manifest");
  }

  private static String manifest(String time, String query, String... fields) {
    return "{'transactionTime':'%s','request':'https://h/$export?%s',%s}"
        .formatted(time, query, String.join(",", fields));
  }

  private static String lists(String element, String type, String url) {
    return "'%s':[{'type':'%s','url':'%s'}]".formatted(element, type, url);
  }

  @Test
  void aTypeThatTheManifestListsIsGivenOrLeftOutOnPurpose() {
    String manifest = manifest("2025-01-01", "", lists("output", "Procedure", "p"));
    String only = condition("E11", of("Patient/a"));
    assertRefused(() -> files(manifest, only), "Procedure", "--where resourceType=");
    assertThat(files(EXACT, with().where("resourceType", "Condition"), manifest, only).counts())
        .containsExactly(1, 0, 0);
  }

  @Test
  void aManifestWithANextPageNeedsThatPage() {
    String first =
        manifest(
            "2025-01-01",
            "",
            lists("output", "Condition", "1"),
            "'link':[{'relation':'next','url':'2'}]");
    String last = manifest("2025-01-01", "", lists("output", "Condition", "2"));
    String[] parts = {condition("E11", of("Patient/a")), condition("E11", of("Patient/b"))};
    assertRefused(() -> files(first, parts[0]), "next page");
    assertRefused(() -> files(first, last, parts[0]), "more Condition");
    assertThat(files(first, last, last, parts[0], parts[1]).counts()).containsExactly(2, 0, 0);
  }

  @Test
  void anExportOfChangesNeedsTheExportsBeforeItAndItsDeletions() {
    String whole =
        manifest("2025-01-01T00:00:00Z", "_type=Condition", lists("output", "Condition", "1"));
    String changes =
        manifest(
            "2025-03-01T00:00:00Z",
            "_since=2025-01-01T01%3A00%3A00%2B01%3A00",
            lists("output", "Condition", "2"),
            lists("deleted", "Bundle", "3"));
    String old = condition("E11", of("Patient/a"), "'id':'old'");
    String added = condition("I10", of("Patient/b"));
    String gone =
        bundle("'type':'transaction'", "{'request':{'method':'DELETE','url':'Condition/old'}}");
    assertThat(files(whole, old, changes, added, gone).counts()).containsExactly(0, 1, 0);
    assertRefused(() -> files(changes, added, gone), "_since", "--whole-export");
    assertThat(files(EXACT, with().wholeExport(true), changes, added, gone).counts())
        .containsExactly(0, 1, 0);
    assertRefused(() -> files(whole.replace("2025", "2024"), old, changes, added, gone), "_since");
    assertRefused(() -> files(whole, old, changes, added), "deleted");
    for (String narrowing : List.of("_until", "_typeFilter", "_elements")) {
      assertRefused(() -> files(whole.replace("_type", narrowing), old), narrowing);
    }
  }

  @Test
  void aManifestsErrorFilesMustShowThatNothingFailed() {
    String manifest =
        manifest(
            "2025-01-01",
            "",
            lists("output", "Condition", "1"),
            lists("error", "OperationOutcome", "2"));
    String only = condition("E11", of("Patient/a"));
    String outcome = resource("OperationOutcome", "'issue':[{'severity':'warning'}]");
    assertThat(files(manifest, only, outcome).counts()).containsExactly(1, 0, 0);
    assertRefused(() -> files(manifest, only), "error files");
    assertRefused(() -> files(manifest, only, outcome.replace("warning", "error")), "error files");
  }
}
