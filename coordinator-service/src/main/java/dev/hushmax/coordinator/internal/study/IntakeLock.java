package dev.hushmax.coordinator.internal.study;

import dev.hushmax.kit.sql.Pipeline;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Orders submissions against closing, until the transaction ends. It is an advisory lock because
 * those queue fairly, where a steady stream of shared row locks could keep a close waiting.
 */
@Component
public class IntakeLock {
  private final JdbcClient jdbc;

  IntakeLock(JdbcClient jdbc) {
    this.jdbc = jdbc;
  }

  /** Also has the transaction's statements planned once for all, which is much of their cost. */
  public void shared(Pipeline first, UUID study) {
    first.add(
        "select pg_advisory_xact_lock_shared(?), set_config('plan_cache_mode', 'force_generic_plan', true)",
        key(study));
  }

  /** Take it before the study's row lock. */
  public void exclusive(UUID study) {
    jdbc.sql("select pg_advisory_xact_lock(?)").param(key(study)).query(row -> {});
  }

  private static long key(UUID study) {
    return study.getMostSignificantBits() ^ study.getLeastSignificantBits();
  }
}
