package dev.hushmax.messages;

import dev.hushmax.api.check.Fields;
import dev.hushmax.protocol.Digest;
import java.util.List;

/** Envelopes that will never count, since they were withdrawn or a server rejected them. */
public record Withdrawn(List<Digest> entries) {
  public Withdrawn {
    entries = Fields.list("entries", entries);
    Fields.within("the number of entries", entries.size(), 1, ListPage.MAX_ENTRIES);
  }
}
