package dev.hushmax.client;

import dev.hushmax.api.Problem;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The coordinator refused a request or could not be reached. The message is fit for a user. */
public final class HushmaxException extends RuntimeException {
  private final @Nullable Problem problem;

  /** A refusal. */
  public HushmaxException(Problem problem) {
    super(problem.detail());
    this.problem = problem;
  }

  /** A fault that the coordinator did not put into words itself. */
  public HushmaxException(String message, @Nullable Throwable cause) {
    super(message, cause);
    this.problem = null;
  }

  /** The coordinator's answer, if it gave one. */
  public Optional<Problem> problem() {
    return Optional.ofNullable(problem);
  }
}
