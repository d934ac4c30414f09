package dev.hushmax.system.support;

import dev.hushmax.api.Job;
import dev.hushmax.api.Profile;
import dev.hushmax.client.Hushmax;
import dev.hushmax.lab.internal.process.Polling;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.awaitility.Awaitility;
import org.springframework.dao.DataAccessException;

/** Waits long enough for the slowest machine: no test here asserts how long something takes. */
public final class Patiently {
  public static final Duration LIMIT = Duration.ofMinutes(8);

  private Patiently() {}

  public static void until(String what, Callable<Boolean> condition) {
    Awaitility.await(what)
        .pollInSameThread()
        .dontCatchUncaughtExceptions()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(40))
        .atMost(LIMIT)
        .ignoreExceptionsInstanceOf(DataAccessException.class)
        .until(condition);
  }

  public static Hushmax connect(Profile profile) {
    return Hushmax.builder(profile)
        .expectConsortium(profile.consortium().id())
        .environment(Map.of())
        .patience(LIMIT)
        .connect();
  }

  public static Job ended(Hushmax analyst, UUID job) {
    until(
        "the job ends",
        () -> {
          Polling.pause(Duration.ofMillis(60));
          return analyst.jobs().get(job).status().isFinal();
        });
    return analyst.jobs().get(job);
  }
}
