package dev.hushmax.messages;

import dev.hushmax.protocol.Digest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A compute server's word on each envelope of a batch, in the batch's order. */
public record Delivered(List<Verdict> verdicts) {
  public static final int MAX_BATCH = 500;

  /** {@code refusal} is null if the server has stored its part. */
  public record Verdict(Digest digest, @Nullable String refusal) {}
}
