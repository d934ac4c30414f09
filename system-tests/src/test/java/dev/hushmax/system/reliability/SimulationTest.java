package dev.hushmax.system.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hushmax.api.ItemList;
import dev.hushmax.api.Job;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Study;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.client.UnsignedAnswerException;
import dev.hushmax.coordinator.internal.work.StepId;
import dev.hushmax.coordinator.internal.work.StepRunner;
import dev.hushmax.protocol.Protocol;
import dev.hushmax.testing.Slow;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The services' real logic under seeded faults. {@code -Dseeds=N} plays more, {@code -Dseed=S} one.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SimulationTest {
  private static final int SEEDS = 200;

  private static World world;

  @BeforeAll
  static void start(@TempDir Path folder) {
    world = new World(folder);
    world.start();
    // So that every seed finds the lead with an open link, as the seed before it would leave it.
    new Scenario(world, 0).play(false);
  }

  @AfterAll
  static void stop() {
    world.close();
  }

  @Test
  @Order(2)
  void theSixPromisesHoldUnderAFewSeeds() {
    for (long seed = SEEDS + 1; seed <= SEEDS + 15; seed++) {
      assertThat(new Scenario(world, seed).play(true)).isNotEmpty();
    }
  }

  @Test
  @Slow
  @Order(1)
  void theSixPromisesHoldAfterEveryMove() {
    Long only = Long.getLong("seed");
    List<Long> seeds =
        only == null
            ? LongStream.rangeClosed(1, Integer.getInteger("seeds", SEEDS)).boxed().toList()
            : List.of(only);
    long moves = 0;
    for (long seed : seeds) {
      moves +=
          new Scenario(world, seed)
              .play(true).stream().filter(line -> !line.startsWith(" ")).count();
    }
    Map<String, Integer> crashes = world.faults.crashesByPoint();
    System.out.printf(
        "%d seeds, %d moves, %d crashes at %d points, %d repeated messages compared, %s%n",
        seeds.size(),
        moves,
        crashes.values().stream().mapToInt(Integer::intValue).sum(),
        crashes.size(),
        world.tap.repeats(),
        world.faults.injected());
    if (seeds.size() >= SEEDS) {
      System.out.println("Commit points without a crash: " + world.faults.spared());
      // A point that few seeds reach may go without; more seeds take care of it.
      assertThat(world.faults.spared().values()).allMatch(visits -> visits < SEEDS / 2);
      assertThat(world.faults.injected()).containsOnlyKeys(Faults.Kind.values());
      assertThat(world.tap.repeats()).isPositive();
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {2, 3, 4})
  void aSeedMakesTheSameMovesEveryTime(long seed) {
    assertThat(new Scenario(world, seed).play(true))
        .isEqualTo(new Scenario(world, seed).play(true));
  }

  @ParameterizedTest
  @ValueSource(strings = {Fleet.LEAD, Fleet.FOLLOWER, Fleet.SUPPORT})
  void aJobWaitsByNameForAServerThatLacksItsVersion(String server) {
    UUID job = jobOnAClosedStudy().id();
    world.network.speakOtherVersionTo(server);
    try {
      for (int round = 0; round < 4; round++) {
        attempt(world.pending());
      }
      Job waiting = world.analyst().jobs().get(job);
      assertThat(waiting.waitingFor()).containsExactly(server);
      assertThat(waiting.timeline())
          .anyMatch(
              event -> event.event().contains("The operator of " + server + " must upgrade it."));
    } finally {
      world.network.speakOtherVersionTo("");
    }
    finishSteps();
    assertThat(world.analyst().jobs().get(job).status()).isEqualTo(Job.Status.SUCCEEDED);
  }

  @Test
  void aServerThatCannotSignCostsAJobOnlyItsSignatures() {
    UUID job = jobOnAClosedStudy().id();
    world.network.takeSigningFrom(Fleet.FOLLOWER);
    try {
      finishSteps();
    } finally {
      world.network.takeSigningFrom("");
    }
    assertThatThrownBy(() -> world.analyst().jobs().get(job))
        .isInstanceOf(UnsignedAnswerException.class);
    Job told = world.analyst().jobs().unsigned().get(job);
    assertThat(told.status()).isEqualTo(Job.Status.SUCCEEDED);
    assertThat(told.timeline()).anyMatch(event -> event.event().contains("older release"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void aClosingThatBeganUnderAnotherVersionStartsAgain(int stepsDone) {
    UUID id = closingStudy();
    for (int step = 0; step < stepsDone; step++) {
      attempt(world.pending());
    }
    assertThat(world.analyst().studies().get(id).status()).isEqualTo(Study.Status.CLOSING);
    world.sql(Fleet.COORDINATOR).run("update run set protocol_version = 1 where id = ?", id);
    // Checkpoints lie under their run's digest, which covers the version.
    for (String server : List.of(Fleet.LEAD, Fleet.FOLLOWER)) {
      world.sql(server).run("delete from checkpoint where study_id = ?", id);
    }

    finishSteps();
    assertThat(world.analyst().studies().get(id).status()).isEqualTo(Study.Status.CLOSED);
    assertThat(world.sql(Fleet.LEAD).texts("select kind from checkpoint where study_id = ?", id))
        .containsExactly("KEYS");
    assertThat(
            world
                .sql(Fleet.COORDINATOR)
                .texts(
                    "select protocol_version::text from run where id = ? and kind = 'CLOSING'", id))
        .containsExactly("" + Protocol.VERSION);
  }

  @ParameterizedTest
  @ValueSource(strings = {Fleet.LEAD, Fleet.FOLLOWER})
  void aServerThatComesBackOnAnEmptyDatabaseFailsTheJobByName(String server) {
    Job job = jobOnAClosedStudy();
    // So that the job stops once it is charged.
    world.network.speakOtherVersionTo(Fleet.SUPPORT);
    attempt(world.pending());
    world.network.speakOtherVersionTo("");
    world.loseStudy(server, job.studyId());
    assertThat(reasonOfFailure(job.id())).contains(server, "database was lost");
  }

  private static UUID closingStudy() {
    Study study =
        world
            .analyst()
            .studies()
            .create(
                StudyRequest.builder("Doomed", ItemList.numbered(5), BigDecimal.ONE)
                    .maxCount(7)
                    .build());
    new Hospital(World.HOSPITALS.get(0), world, study).submit(new Random(0), false);
    world.analyst().studies().close(study.id());
    return study.id();
  }

  private static Job jobOnAClosedStudy() {
    UUID study = closingStudy();
    finishSteps();
    return world.analyst().jobs().create(study, JobRequest.of(BigDecimal.ONE));
  }

  private static String reasonOfFailure(UUID id) {
    finishSteps();
    Job job = world.analyst().jobs().get(id);
    assertThat(job.status()).isEqualTo(Job.Status.FAILED);
    return job.reason();
  }

  private static void finishSteps() {
    for (int round = 0; round < 50; round++) {
      attempt(world.pending());
    }
    assertThat(world.pending()).isEmpty();
  }

  private static void attempt(List<StepId> steps) {
    steps.forEach(world.coordinator(StepRunner.class)::attempt);
  }
}
