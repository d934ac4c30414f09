package dev.hushmax.coordinator.internal.console;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Page;
import dev.hushmax.api.check.CodePattern;
import dev.hushmax.kit.web.Paging;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds items by words of their codes and labels, or by a pattern as a question would take them.
 */
final class ItemSearch {
  private final String text;
  private final SearchWords words;
  private final @Nullable CodePattern pattern;

  ItemSearch(String search) {
    this.words = SearchWords.of(search);
    this.text = search.strip();
    this.pattern = patternIn(text);
  }

  /** What is half typed, such as {@code 390..4}, is searched for as words. */
  private static @Nullable CodePattern patternIn(String text) {
    try {
      CodePattern pattern = CodePattern.parse("search", text);
      return pattern.kind() == CodePattern.Kind.CODE ? null : pattern;
    } catch (InputException e) {
      return null;
    }
  }

  boolean isPattern() {
    return pattern != null;
  }

  /** In the list's order, but the item with that very code first. */
  Page<Item> in(ItemList items, Paging paging) {
    if (text.isEmpty()) {
      return paging.page(
          IntStream.range(0, items.size())
              .skip(paging.offset())
              .limit(paging.limit())
              .mapToObj(items::item)
              .toList(),
          items.size());
    }
    List<Item> page = new ArrayList<>();
    long total = 0;
    for (boolean exact : List.of(true, false)) {
      for (int index = 0; index < items.size(); index++) {
        Item item = items.isListed() ? items.item(index) : null;
        String code = item == null ? Integer.toString(index) : item.code();
        boolean found = code.equalsIgnoreCase(text) == exact && finds(code, item);
        if (found && total++ >= paging.offset() && page.size() < paging.limit()) {
          page.add(items.item(index));
        }
      }
    }
    return paging.page(page, total);
  }

  /** A numbered item has no words, and there may be millions. */
  private boolean finds(String code, @Nullable Item listed) {
    if (pattern != null) {
      return pattern.takes(code);
    }
    return listed == null ? code.equals(text) : words.areAllIn(code + " " + listed.label());
  }
}
