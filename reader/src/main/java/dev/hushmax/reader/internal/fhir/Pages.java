package dev.hushmax.reader.internal.fhir;

import dev.hushmax.api.InputException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/** Refuses the pages of a search or a history unless all are there. */
final class Pages {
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

  void add(JsonNode bundle, String place) {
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

  void check() {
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

  static String link(JsonNode bundle, String relation) {
    return FhirJson.each(bundle.path("link"))
        .filter(link -> FhirJson.string(link, "relation").matches(relation))
        .map(link -> FhirJson.string(link, "url"))
        .findFirst()
        .orElse("");
  }
}
