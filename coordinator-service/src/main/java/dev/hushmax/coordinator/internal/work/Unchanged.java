package dev.hushmax.coordinator.internal.work;

import dev.hushmax.kit.web.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Holds a write to what its caller had seen. Check under the write's own lock, and only once it is
 * known not to be a retry, since the first try may itself have made the change.
 */
public final class Unchanged {
  private Unchanged() {}

  /**
   * @param seen null if the caller sets no precondition
   * @param what the subject of a sentence, such as "The job"
   */
  public static <T> void require(@Nullable T seen, T now, String what) {
    if (seen != null && !seen.equals(now)) {
      throw refusal(what + " has changed meanwhile, and is " + now + ".");
    }
  }

  public static Refusal refusal(String news) {
    return Refusal.conflict("changed", news + " Nothing was done. Check, and confirm again.");
  }
}
