package dev.hushmax.coordinator.internal.work;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.hushmax.coordinator.internal.support.Coordinator;
import dev.hushmax.protocol.Protocol;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.support.StaticListableBeanFactory;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The real scheduler, with one step that ends when the test says so. */
class SchedulerLeasesTest {
  private final DataSource database = Coordinator.get().bean(DataSource.class);
  private final JdbcClient jdbc = JdbcClient.create(database);
  private final StepId step = StepId.first(new RunId(RunId.Kind.JOB, UUID.randomUUID()), 0);
  private final StepId orphan = StepId.first(new RunId(RunId.Kind.JOB, UUID.randomUUID()), 0);
  private final CompletableFuture<Boolean> begun = new CompletableFuture<>();
  private final CompletableFuture<Boolean> finished = new CompletableFuture<>();
  private final Logger root = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
  private final ListAppender<ILoggingEvent> log = new ListAppender<>();
  private final SchedulerLeases leases;

  SchedulerLeasesTest() throws Exception {
    Runs runs =
        new Runs(jdbc, null, null) {
          @Override
          Optional<Pending> pending(Lease lease) {
            return Optional.of(new Pending(step, Protocol.VERSION))
                .filter(pending -> lease.name().equals(step) && !finished.isDone());
          }
        };
    StepRunner runner =
        new StepRunner(List.of(), runs, null, null, null) {
          @Override
          boolean attempt(Runs.Pending pending, Lease lease) {
            begun.complete(true);
            return finished.join();
          }
        };
    var beans = new StaticListableBeanFactory(Map.of("runs", runs, "runner", runner));
    leases =
        new SchedulerLeases(
            database, beans.getBeanProvider(StepRunner.class), beans.getBeanProvider(Runs.class));
    log.start();
    root.addAppender(log);
    leases.start();
    leases.offer(step, false);
    begun.get(1, TimeUnit.MINUTES);
  }

  @AfterEach
  void noErrorIsLogged() {
    finished.complete(true);
    leases.stop();
    root.detachAppender(log);
    jdbc.sql("drop function if exists late cascade; delete from step_lease").update();
    assertThat(log.list).noneMatch(event -> event.getLevel() == Level.ERROR);
  }

  private Optional<Long> version(StepId of) {
    return jdbc.sql("select version from step_lease where task_instance = ?")
        .param(of.text())
        .query(Long.class)
        .optional();
  }

  private static void until(BooleanSupplier condition) throws InterruptedException {
    for (int tries = 0; !condition.getAsBoolean(); tries++) {
      assertThat(tries).isLessThan(3000);
      Thread.sleep(20);
    }
  }

  @Test
  void aReplicaWhoseHeartbeatsAreLateKeepsItsOwnLeaseAndRevivesAnothers() throws Exception {
    Optional<Long> picked = version(step);
    jdbc.sql(
            """
            create function late() returns trigger language plpgsql as
              'begin new.last_heartbeat = now() - interval ''1 hour''; return new; end';
            create trigger late before update on step_lease for each row execute function late();
            update step_lease set picked = picked;
            insert into step_lease (task_name, task_instance, version, execution_time, picked, last_heartbeat)
              values ('step', '%s', 2, now(), true, now() - interval '1 minute')
            """
                .formatted(orphan.text()))
        .update();

    // The oldest heartbeat is looked at first.
    until(() -> version(orphan).isEmpty());

    assertThat(version(step)).isEqualTo(picked);
  }

  @Test
  void aLeaseThatAnotherReplicaHasTakenOverStaysWithIt() {
    jdbc.sql("update step_lease set version = 99, last_heartbeat = now() + interval '1 hour'")
        .update();

    finished.complete(false);
    leases.stop();

    assertThat(version(step)).contains(99L);
  }
}
