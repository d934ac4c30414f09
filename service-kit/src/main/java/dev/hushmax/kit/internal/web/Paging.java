package dev.hushmax.kit.internal.web;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Limits;
import dev.hushmax.api.Page;
import dev.hushmax.api.internal.Fields;
import java.util.List;

/** The {@code offset} and {@code limit} of a list route. */
public record Paging(long offset, int limit) {
  public Paging {
    if (offset < 0 || offset > Integer.MAX_VALUE) {
      throw InputException.ofField("offset", "must be from 0 to " + Integer.MAX_VALUE + ".");
    }
    Fields.within("limit", limit, 1, Limits.MAX_PAGE);
  }

  public <T> Page<T> page(List<T> items, long total) {
    long next = offset + items.size();
    return new Page<>(items, total, next < total && !items.isEmpty() ? next : null);
  }
}
