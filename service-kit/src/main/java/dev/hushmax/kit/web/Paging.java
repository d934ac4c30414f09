package dev.hushmax.kit.web;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Limits;
import dev.hushmax.api.Page;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.json.Json;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** The {@code offset} and {@code limit} of a list route. */
public record Paging(long offset, int limit) {
  public Paging {
    if (offset < 0 || offset > Integer.MAX_VALUE) {
      throw InputException.ofField("offset", "must be from 0 to " + Integer.MAX_VALUE + ".");
    }
    Fields.within("limit", limit, 1, Limits.MAX_PAGE);
  }

  public <T> Page<T> page(List<T> entries, long total) {
    return page(entries.stream(), total);
  }

  /** Takes entries until they fill {@link Limits#MAX_PAGE_BYTES}, and never makes the rest. */
  public <T> Page<T> page(Stream<T> entries, long total) {
    List<T> items = new ArrayList<>();
    long bytes = 0;
    for (Iterator<T> rest = entries.iterator(); bytes < Limits.MAX_PAGE_BYTES && rest.hasNext(); ) {
      T entry = rest.next();
      items.add(entry);
      bytes += Json.LENIENT.writeValueAsBytes(entry).length;
    }
    long next = offset + items.size();
    return new Page<>(items, total, next < total && !items.isEmpty() ? next : null);
  }
}
