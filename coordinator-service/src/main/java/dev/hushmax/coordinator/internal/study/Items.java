package dev.hushmax.coordinator.internal.study;

import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Page;
import dev.hushmax.kit.internal.web.Paging;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The item lists of studies. */
@Component
public class Items {
  private final JdbcClient jdbc;

  Items(JdbcClient jdbc) {
    this.jdbc = jdbc;
  }

  void store(UUID study, List<Item> items) {
    jdbc.sql(
            "insert into item select ?, n - 1, code, label from unnest(?::text[], ?::text[]) with ordinality list (code, label, n)")
        .params(
            study,
            items.stream().map(Item::code).toArray(String[]::new),
            items.stream().map(Item::label).toArray(String[]::new))
        .update();
  }

  Page<Item> page(Charter study, Paging paging) {
    int size = study.terms().itemCount();
    return paging.page(
        range(
            study,
            (int) Math.min(paging.offset(), size),
            (int) Math.min(paging.offset() + paging.limit(), size)),
        size);
  }

  public Item item(Charter study, int index) {
    return range(study, index, index + 1).get(0);
  }

  private List<Item> range(Charter study, int from, int to) {
    if (!study.itemsListed()) {
      return IntStream.range(from, to)
          .mapToObj(ItemList.numbered(study.terms().itemCount())::item)
          .toList();
    }
    return jdbc.sql(
            "select code, label from item where study_id = ? and position >= ? and position < ? order by position")
        .params(study.id(), from, to)
        .query((row, n) -> new Item(row.getString(1), row.getString(2)))
        .list();
  }
}
