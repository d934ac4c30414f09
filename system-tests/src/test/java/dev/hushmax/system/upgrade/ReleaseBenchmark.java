package dev.hushmax.system.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Job;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Role;
import dev.hushmax.api.Study;
import dev.hushmax.client.Hushmax;
import dev.hushmax.lab.internal.process.Polling;
import dev.hushmax.system.reliability.Crowd;
import dev.hushmax.system.support.Sql;
import dev.hushmax.system.support.Users;
import dev.hushmax.testing.Need;
import dev.hushmax.testing.Needs;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** This build against the last release, in turns on one machine. See docs/performance.md. */
@Needs(Need.HISTORY)
class ReleaseBenchmark {

  private static final int ICD_10 = 72_621;
  private static final int HOSPITALS = 20;
  private static final int GROUPS = 20;
  private static final int PEOPLE = Integer.getInteger("people", 20_000);
  private static final Duration WARM_UP = Duration.ofSeconds(Integer.getInteger("warmUp", 30));

  /** Long enough for a JVM that has just worked to finish compiling, before the other's turn. */
  private static final Duration REST = Duration.ofMillis(300);

  private Contender old;
  private Contender current;

  @BeforeEach
  void start(@TempDir Path home) throws IOException {
    old = Contender.lastRelease(home);
    current = Contender.thisBuild(home);
  }

  @AfterEach
  void stop() {
    Stream.of(old, current).filter(Objects::nonNull).forEach(Contender::close);
  }

  @Test
  void oneWinner() {
    DoubleSupplier before = job(old, 1024, 1, "1");
    DoubleSupplier now = job(current, 1024, 1, "1");
    warmUp(before, now);
    inTurns("One winner of 1,024, ms", 31, before, now);
  }

  @Test
  void topTwenty() throws IOException {
    DoubleSupplier before = job(old, ICD_10, 20, "2");
    DoubleSupplier now = job(current, ICD_10, 20, "2");
    inTurns(
        "The first top 20 after a start, ms", 1, restarted(old, before), restarted(current, now));
    warmUp(before, now);
    inTurns("Top 20 of 72,621, ms", 11, before, now);
  }

  private static DoubleSupplier restarted(Contender contender, DoubleSupplier job)
      throws IOException {
    contender.restart();
    Polling.pause(Duration.ofSeconds(10));
    return job;
  }

  /**
   * The last release has no groups, so both close studies of as many items as 20 groups have cells.
   */
  @Test
  void closing() {
    warmUp(() -> close(old, ICD_10), () -> close(current, ICD_10));
    for (int cells : List.of(ICD_10, GROUPS * ICD_10)) {
      inTurns(
          "Closing 20 submissions of %,d cells, ms".formatted(cells),
          cells == ICD_10 ? 5 : 1,
          () -> close(old, cells),
          () -> close(current, cells));
    }
  }

  @Test
  void intake() {
    inTurns("Intake on new servers, µs a person", 1, () -> intake(old), () -> intake(current));
    inTurns("Intake, µs a person", 3, () -> intake(old), () -> intake(current));
  }

  /** Closes a study, and gives what times a job on it. The first items win, by far. */
  private static DoubleSupplier job(Contender contender, int items, int top, String epsilon) {
    int[] counts = new SplittableRandom(0).ints(items, 0, 1000).toArray();
    Arrays.fill(counts, 0, top, 100_000);
    UUID study =
        contender.users().closedStudy(Users.terms(items, "1000000"), counts, counts, counts);
    JobRequest request = JobRequest.builder(new BigDecimal(epsilon)).top(top).build();
    return () -> {
      long started = System.nanoTime();
      Job job = contender.users().run(study, request);
      double millis = millisSince(started);
      assertThat(Users.winners(job))
          .hasSize(top)
          .doesNotHaveDuplicates()
          .allMatch(item -> item < top);
      return millis;
    };
  }

  private static double close(Contender contender, int cells) {
    Users users = contender.users();
    UUID study = users.study(Users.terms(cells, "1"));
    int[] counts = new SplittableRandom(0).ints(cells, 0, 1000).toArray();
    for (int i = 0; i < HOSPITALS; i++) {
      try (Hushmax hospital = users.account(Role.CONTRIBUTOR)) {
        Users.submit(hospital, study, "all", counts);
      }
    }
    Polling.pause(REST);
    long started = System.nanoTime();
    Study closed = users.close(study);
    double millis = millisSince(started);
    assertThat(closed.status()).isEqualTo(Study.Status.CLOSED);
    assertThat(closed.submissions()).isEqualTo(HOSPITALS);
    return millis;
  }

  private static double intake(Contender contender) {
    Hushmax admin = contender.users().admin();
    UUID study = contender.users().study(Users.terms(1024, "1").maxCount(1));
    try (Sql coordinator = contender.coordinator()) {
      Crowd crowd = new Crowd(admin.profile(), admin.studies().verify(study), PEOPLE);
      crowd.enrol(coordinator);
      long started = System.nanoTime();
      crowd.submit(8);
      crowd.awaitAccepted(coordinator);
      return 1000 * millisSince(started) / PEOPLE;
    } catch (InterruptedException | ExecutionException e) {
      throw new AssertionError(e);
    }
  }

  private static double millisSince(long started) {
    return (System.nanoTime() - started) / 1e6;
  }

  /** Each gets the same time, and so the faster gets more runs. */
  private static void warmUp(DoubleSupplier... runs) {
    for (DoubleSupplier run : runs) {
      long started = System.nanoTime();
      while (millisSince(started) < WARM_UP.toMillis()) {
        run.getAsDouble();
      }
    }
  }

  private void inTurns(String what, int samples, DoubleSupplier before, DoubleSupplier now) {
    double[] theirs = new double[samples];
    double[] ours = new double[samples];
    for (int i = 0; i < samples; i++) {
      Polling.pause(REST);
      theirs[i] = before.getAsDouble();
      Polling.pause(REST);
      ours[i] = now.getAsDouble();
    }
    System.out.printf(
        "%s: %s %.0f, %s %.0f, %.2f times as fast%n",
        what, old, median(theirs), current, median(ours), median(theirs) / median(ours));
  }

  private static double median(double[] samples) {
    return Arrays.stream(samples).sorted().toArray()[samples.length / 2];
  }
}
