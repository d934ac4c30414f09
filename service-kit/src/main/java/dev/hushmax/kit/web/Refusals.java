package dev.hushmax.kit.web;

import dev.hushmax.api.Problem;
import dev.hushmax.api.check.Fields;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Where a service keeps what it has refused to an authenticated caller. */
public interface Refusals {
  void record(String actor, String request, Problem problem);

  static Counter counter(MeterRegistry meters) {
    return Counter.builder("hushmax.refusals")
        .description("Requests of members that were refused")
        .register(meters);
  }

  /** Logs and records the problem if it is this server's own refusal. Never throws. */
  default void report(String actor, String request, Problem problem) {
    if (problem.server() != null || problem.status() >= 500 || problem.status() == 429) {
      return;
    }
    Logger log = LoggerFactory.getLogger("dev.hushmax.audit");
    String shown = Fields.printable(request.substring(0, Math.min(request.length(), 200)));
    log.warn("Refused {} from {}: {}", shown, actor, Fields.printable(problem.detail()));
    try {
      record(actor, shown, problem);
    } catch (RuntimeException e) {
      log.error("That refusal could not be stored: {}", Diagnosis.of(e).detail());
    }
  }
}
