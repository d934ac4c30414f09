package dev.hushmax.kit;

import dev.hushmax.messages.QuestionSpec;
import dev.hushmax.messages.RunSpec;
import dev.hushmax.protocol.Step;
import java.util.function.Supplier;
import org.slf4j.MDC;
import org.slf4j.event.Level;

/** Puts a job's or a study's id on every log line of this thread, on whichever server. */
public final class LogContext {
  private LogContext() {}

  public static <T> T within(String key, Object id, Supplier<T> work) {
    MDC.put(key, id.toString());
    try {
      return work.get();
    } finally {
      MDC.remove(key);
    }
  }

  /** A run has thousands of blocks or slices; the first of each kind shows that it is under way. */
  public static Level levelOf(Step step) {
    return step.index() == 0 ? Level.INFO : Level.DEBUG;
  }

  public static <T> T within(RunSpec run, Supplier<T> work) {
    QuestionSpec job = run.question();
    return job != null ? within("jobId", job.id(), work) : within("termsDigest", run.terms(), work);
  }
}
