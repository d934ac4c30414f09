package dev.hushmax.reader.internal.fhir;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import tools.jackson.databind.JsonNode;

/**
 * Refuses files that say themselves that they are only a part: of a search, or of a bulk export.
 */
final class Completeness {
  /**
   * One page of a search or a history.
   *
   * @param search what the pages of one search have in common
   * @param total the matches on all pages, or -1 if not given
   */
  private record Page(
      String self,
      String next,
      boolean hasPrevious,
      String search,
      long total,
      long matches,
      int content) {}

  private final Map<Page, String> pages = new LinkedHashMap<>();
  private final Map<String, Long> promised = new TreeMap<>();
  private final Map<String, Long> promisedFiles = new TreeMap<>();
  private final Map<String, Long> found = new HashMap<>();
  private final Map<String, Set<Integer>> foundFiles = new HashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  static boolean isManifest(JsonNode value) {
    return value.has("transactionTime") && value.path("output").isArray();
  }

  void addManifest(JsonNode manifest) {
    for (JsonNode output : manifest.path("output")) {
      String type = FhirJson.string(output, "type");
      if (Kind.of(type) != null || type.equals("Patient") || type.equals("Medication")) {
        long count = output.path("count").asLong(-1);
        promised.merge(type, Math.max(count, 0), Long::sum);
        promisedFiles.merge(type, count == 0 ? 0L : 1L, Long::sum);
      }
    }
    if (!manifest.path("error").isEmpty()) {
      warnings.add("The bulk export's manifest lists errors, so resources may be missing.");
    }
  }

  /** {@code type} is in lower case. */
  void addResource(String type, int file) {
    found.merge(type, 1L, Long::sum);
    foundFiles.computeIfAbsent(type, unseen -> new HashSet<>()).add(file);
  }

  void addBundle(JsonNode bundle, String place) {
    String next = link(bundle, "next");
    boolean hasPrevious = !link(bundle, "prev(ious)?").isEmpty();
    long total = bundle.path("total").asLong(-1);
    if (next.isEmpty() && !hasPrevious && total < 0 && link(bundle, "self").isEmpty()) {
      return;
    }
    List<JsonNode> matches =
        FhirJson.each(bundle.path("entry"))
            .filter(
                entry -> !FhirJson.string(entry.path("search"), "mode").matches("include|outcome"))
            .toList();
    String type =
        matches.isEmpty() || FhirJson.string(bundle, "type").equals("history")
            ? ""
            : FhirJson.type(matches.get(0).path("resource"));
    pages.putIfAbsent(
        new Page(
            link(bundle, "self"),
            next,
            hasPrevious,
            type + total,
            total,
            matches.size(),
            matches.hashCode()),
        place);
  }

  /** Returns what is doubtful short of a refusal. */
  List<String> finish(String name) {
    checkPages();
    promised.forEach(
        (type, count) -> {
          String key = type.toLowerCase(Locale.ROOT);
          long has = found.getOrDefault(key, 0L);
          boolean fewerFiles =
              foundFiles.getOrDefault(key, Set.of()).size() < promisedFiles.getOrDefault(type, 0L);
          if (has == 0 && fewerFiles) {
            warnings.add(
                "The bulk export's manifest lists %s files, and none was given.".formatted(type));
          } else if (has < count || (count == 0 && fewerFiles)) {
            throw new InputException(
                "%s: the bulk export's manifest lists more %s resources than the files hold. Give all of its files."
                    .formatted(Fields.printable(name), type));
          }
        });
    return List.copyOf(warnings);
  }

  private void checkPages() {
    Map<String, Page> bySelf = new HashMap<>();
    Set<String> nexts = new HashSet<>();
    Map<String, Long> matches = new HashMap<>();
    Set<String> ended = new HashSet<>();
    for (Page page : pages.keySet()) {
      bySelf.put(page.self, page);
      matches.merge(page.search, page.matches, Long::sum);
      if (page.next.isEmpty()) {
        ended.add(page.search);
      } else {
        nexts.add(page.next);
      }
    }
    Set<Page> linked = new HashSet<>();
    pages.keySet().stream()
        .filter(page -> !page.hasPrevious && !nexts.contains(page.self))
        .forEach(first -> linked.addAll(wholeChain(first, bySelf)));
    pages.forEach(
        (page, place) -> {
          // A server need not spell a page's own link as the page before it does.
          boolean addsUp =
              page.total >= 0
                  && ended.contains(page.search)
                  && matches.getOrDefault(page.search, 0L) >= page.total;
          if (!linked.contains(page) && !addsUp) {
            throw new InputException(
                "%s is one page of a longer Bundle%s, and other pages are missing. Give every page as the server sent it, or use a bulk export."
                    .formatted(place, page.total < 0 ? "" : " of " + page.total + " resources"));
          }
        });
  }

  /** The pages from this to the last, or none if they break off or fall short of the total. */
  private static Set<Page> wholeChain(Page first, Map<String, Page> bySelf) {
    Set<Page> chain = new HashSet<>();
    long matches = 0;
    for (Page page = first; page != null && chain.add(page); page = bySelf.get(page.next)) {
      matches += page.matches;
      if (page.next.isEmpty()) {
        return matches >= first.total ? chain : Set.of();
      }
    }
    return Set.of();
  }

  private static String link(JsonNode bundle, String relation) {
    return FhirJson.each(bundle.path("link"))
        .filter(link -> FhirJson.string(link, "relation").matches(relation))
        .map(link -> FhirJson.string(link, "url"))
        .findFirst()
        .orElse("");
  }
}
