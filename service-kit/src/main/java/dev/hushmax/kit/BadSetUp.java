package dev.hushmax.kit;

import dev.hushmax.api.InputException;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** Reports wrong keys or settings at start-up in words, without a stack trace. */
final class BadSetUp extends AbstractFailureAnalyzer<InputException> {
  @Override
  protected FailureAnalysis analyze(Throwable failure, InputException cause) {
    return new FailureAnalysis(
        cause.getMessage(), "Mend that and start again. `hushmax doctor` checks a set-up.", cause);
  }
}
