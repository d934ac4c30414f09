package dev.hushmax.messages;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The studies that a compute server holds since a restore, for its operator.
 *
 * @param heldAt when every study was last held; null if never
 * @param studies the newest first, and at most {@link #MAX_STUDIES}
 * @param silent a compute server that did not answer, and may know of more spending
 */
public record StudiesOnHold(
    @Nullable Instant heldAt, List<HeldStudy> studies, @Nullable String silent) {
  public static final int MAX_STUDIES = 1000;
}
