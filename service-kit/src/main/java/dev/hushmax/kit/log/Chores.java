package dev.hushmax.kit.log;

import dev.hushmax.api.Problem;
import dev.hushmax.kit.web.Diagnosis;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Background work that is simply tried again next time. */
public final class Chores {
  private static final Logger LOG = LoggerFactory.getLogger(Chores.class);

  private Chores() {}

  /** Logs a failure in one line, since an outage would otherwise fill the log with stack traces. */
  public static void attempt(String what, Runnable chore) {
    try {
      chore.run();
    } catch (RuntimeException e) {
      Problem problem = Diagnosis.of(e);
      LOG.warn(
          "Could not {}: {}{}",
          what,
          problem.server() == null ? "" : problem.server() + ": ",
          problem.detail());
    }
  }
}
