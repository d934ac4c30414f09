package dev.hushmax.coordinator.internal.study;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Limits;
import dev.hushmax.api.Page;
import dev.hushmax.kit.web.Paging;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.springframework.stereotype.Component;

/** Studies' whole item lists, kept for a while, since a search reads one at every key. */
@Component
public class ItemLists {
  private final Items items;
  private final Cache<UUID, ItemList> recent =
      Caffeine.newBuilder()
          .maximumWeight(Limits.MAX_LISTED_ITEMS)
          .weigher((UUID study, ItemList list) -> list.size())
          .expireAfterAccess(Duration.ofMinutes(5))
          .softValues()
          .build();

  ItemLists(Items items) {
    this.items = items;
  }

  public ItemList of(Charter study) {
    return study.itemsListed()
        ? recent.get(study.id(), id -> read(study))
        : ItemList.numbered(study.terms().itemCount());
  }

  private ItemList read(Charter study) {
    List<Item> all = new ArrayList<>();
    Page<Item> page;
    do {
      page = items.page(study, new Paging(all.size(), Limits.MAX_PAGE));
      all.addAll(page.items());
    } while (page.next() != null);
    return ItemList.of(all);
  }
}
