package dev.hushmax.messages;

import dev.hushmax.api.Limits;
import dev.hushmax.api.check.Fields;
import dev.hushmax.protocol.Digest;

/** Names the one set of submissions that a study is closed on. */
public record FrozenList(Digest hash, int size) {
  public FrozenList {
    Fields.required("hash", hash);
    Fields.within("size", size, 1, Limits.MAX_TOTAL_COUNT);
  }

  /** Add each entry's digest, in order. */
  public static Digest.Builder hasher() {
    return Digest.builder("hushmax frozen list v1");
  }
}
