package dev.hushmax.messages;

import dev.hushmax.api.Limits;
import dev.hushmax.api.check.Fields;
import dev.hushmax.protocol.Digest;
import java.util.List;

/** Some entries of the list to freeze, which is in (contributor, part) order. */
public record ListPage(int offset, List<Digest> entries) {
  public static final int MAX_ENTRIES = 5000;

  public ListPage {
    Fields.within("offset", offset, 0, Limits.MAX_TOTAL_COUNT);
    entries = Fields.list("entries", entries);
    Fields.within("the number of entries", entries.size(), 1, MAX_ENTRIES);
  }
}
