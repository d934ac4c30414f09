package dev.hushmax.messages;

import dev.hushmax.api.Limits;
import dev.hushmax.api.check.Fields;
import dev.hushmax.protocol.Digest;
import java.util.List;

/** Names the submissions that failed the range check. */
public record Exclusions(Digest hash, int size) {
  public Exclusions {
    Fields.required("hash", hash);
    Fields.within("size", size, 0, Limits.MAX_TOTAL_COUNT);
  }

  /** {@code positions} are places in the frozen list, ascending. */
  public static Exclusions of(List<Integer> positions) {
    Digest.Builder hash = Digest.builder("hushmax exclusions v1");
    positions.forEach(position -> hash.add((long) position));
    return new Exclusions(hash.build(), positions.size());
  }
}
