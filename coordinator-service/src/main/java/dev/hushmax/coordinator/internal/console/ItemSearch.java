package dev.hushmax.coordinator.internal.console;

import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Page;
import dev.hushmax.api.question.ItemChoice;
import dev.hushmax.kit.web.Paging;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds items by words of their codes and labels, or by a pattern as a question would take them.
 */
final class ItemSearch {
  private final String text;
  private final SearchWords words;
  private final ItemList items;

  /** Empty for words, and for what is half typed, such as {@code 390..4}. */
  private final BitSet taken;

  ItemSearch(String search, ItemList items) {
    this.words = SearchWords.of(search);
    this.text = search.strip();
    this.items = items;
    this.taken =
        text.isEmpty() ? new BitSet() : ItemChoice.of(items).takenByPattern("search", text);
  }

  boolean isPattern() {
    return !taken.isEmpty();
  }

  /** In the list's order, but the item with that very code first. */
  Page<Item> page(Paging paging) {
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
        boolean found = code.equalsIgnoreCase(text) == exact && finds(index, code, item);
        if (found && total++ >= paging.offset() && page.size() < paging.limit()) {
          page.add(items.item(index));
        }
      }
    }
    return paging.page(page, total);
  }

  /** A numbered item has no words, and there may be millions. */
  private boolean finds(int index, String code, @Nullable Item listed) {
    if (isPattern()) {
      return taken.get(index);
    }
    return listed == null ? code.equals(text) : words.areAllIn(code + " " + listed.label());
  }
}
